package org.minimax4j.solver.internal.descent;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.structure.DescribedOracle;
import org.minimax4j.solver.internal.structure.OffsetOracle;

/**
 * The maximisation over y as a descent of its own, so that a badly scaled y gets the same metric
 * and the same test as x. It keeps its metric from one x to the next.
 */
final class InnerDescent {
  private static final int MOST_ITERATIONS = 2000;

  private final Run run;
  private final StoppingCriteria outer;
  private final Negated oracle;
  private @Nullable StationarityTest test;
  private @Nullable Stop doubt;

  InnerDescent(Run run, StoppingCriteria outer) {
    this.run = run;
    this.outer = outer;
    oracle = new Negated(run.oracle.uncounted(), new double[run.x.length]);
  }

  /** Climbs from a feasible y until it is at rest. Returns F(x, y), or +∞ if y runs away. */
  double climb(double[] x, double[] y) {
    return maximize(x, y, false);
  }

  /** As {@link #climb}, until y has passed the test of stationarity or left a {@link #doubt}. */
  double verify(double[] x, double[] y) {
    return maximize(x, y, true);
  }

  /** Returns why the latest y may not be a maximum, or null. */
  @Nullable Stop doubt() {
    return doubt;
  }

  private double maximize(double[] x, double[] y, boolean verified) {
    Vectors.copy(x, oracle.x);
    StationarityTest earlier = test;
    StationarityTest current = earlier != null ? earlier : create(y);
    Run inner = current.run();
    Stop stop =
        current.runNested(
            () -> {
              if (earlier == null) {
                current.begin();
              } else {
                inner.restartAt(y);
                current.objectiveChanged();
              }
            },
            MOST_ITERATIONS,
            verified,
            () -> false);
    run.oracle.takeInner(inner.oracle);
    Status status = stop == null ? Status.STATIONARY : stop.status();
    test = status == Status.STATIONARY ? current : null;
    doubt =
        stop != null && status == Status.STALLED
            ? Stop.stalled("in the maximisation over y, " + stop.message())
            : null;
    Vectors.copy(inner.x, y);
    return status == Status.UNBOUNDED ? Double.POSITIVE_INFINITY : -inner.value();
  }

  private StationarityTest create(double[] y) {
    Run inner = run.nested(oracle, y, new double[0]);
    return new StationarityTest(new BundleDescent(inner, new StoppingCriteria(outer.tolerance)));
  }

  /** {@code -f(x, ·) + q} as a problem with no y, at an x that its owner overwrites. */
  private record Negated(MinimaxOracle outer, double[] x)
      implements MinimaxOracle, DescribedOracle, OffsetOracle {
    @Override
    public Proximable p() {
      return outer.q();
    }

    @Override
    public Proximable q() {
      return Proximable.zero(0);
    }

    @Override
    public String nameOfX(int coordinate) {
      return DescribedOracle.of(outer).nameOfY(coordinate);
    }

    @Override
    public String nameOfY(int coordinate) {
      return DescribedOracle.of(outer).nameOfX(coordinate);
    }

    @Override
    public double constantTerm() {
      return -OffsetOracle.of(outer).constantTerm();
    }

    @Override
    public double sizeWithoutConstants(double value) {
      return OffsetOracle.of(outer).sizeWithoutConstants(-value);
    }

    @Override
    public Slice newSlice() {
      Slice slice = outer.newSlice();
      double[] at = new double[x.length];
      double[] y = new double[p().dimension()];
      Arrays.fill(at, Double.NaN);
      return new Slice() {
        @Override
        public void moveTo(double[] to) {
          if (!Arrays.equals(at, x)) {
            slice.moveTo(x);
            Vectors.copy(x, at);
          }
          Vectors.copy(to, y);
        }

        @Override
        public double value(double[] none) {
          return -slice.value(y);
        }

        @Override
        public void gradientX(double[] none, double[] out) {
          slice.gradientY(y, out);
          Vectors.scale(-1, out, out);
        }

        @Override
        public void gradientY(double[] none, double[] out) {}
      };
    }
  }
}
