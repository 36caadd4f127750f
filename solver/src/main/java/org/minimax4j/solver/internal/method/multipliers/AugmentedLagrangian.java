package org.minimax4j.solver.internal.method.multipliers;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.descent.StationarityTest;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.structure.BilinearOracle;
import org.minimax4j.solver.internal.structure.DescribedOracle;
import org.minimax4j.solver.internal.structure.OffsetOracle;
import org.minimax4j.solver.internal.structure.PiecewiseQuadraticOracle;
import org.minimax4j.solver.internal.structure.StrongConcavity;

/**
 * The problem with an {@link Anchor} subtracted, whose inner maximum is unique and smooth in x. If
 * f is affine in y, that maximum is one prox, and y disappears from the problem. If that holds only
 * of the last coordinates of y, those disappear. It serves one run.
 */
final class AugmentedLagrangian
    implements MinimaxOracle,
        DescribedOracle,
        OffsetOracle,
        StrongConcavity,
        PiecewiseQuadraticOracle {
  private final MinimaxOracle original;
  private final Anchor anchor;
  private final boolean affine;
  private final double[] latestX;
  private final double[] latestResponse;
  private final double[] latestSlope;
  private final @Nullable ActiveRows activeRows;

  /** The problem in the coordinates of y that the anchor leaves free, if there are any. */
  private final @Nullable MinimaxOracle rest;

  AugmentedLagrangian(
      MinimaxOracle original, Anchor anchor, boolean affine, @Nullable MinimaxOracle rest) {
    this.rest = rest;
    this.original = original;
    this.anchor = anchor;
    this.affine = affine;
    latestX = new double[original.p().dimension()];
    latestResponse = anchor.center.clone();
    latestSlope = anchor.center.clone();
    boolean dense = affine && rest == null && latestX.length <= StationarityTest.MOST_DENSE;
    activeRows =
        dense && original instanceof BilinearOracle known
            ? known.bilinearForm().map(form -> new ActiveRows(form, anchor)).orElse(null)
            : null;
  }

  /** Returns the y to start a run on this problem from. */
  double[] startY() {
    return affine ? Arrays.copyOf(anchor.center, anchor.free) : anchor.center;
  }

  /** Returns the maximiser at the point of a run on this problem, for reading. */
  double[] response(Run run) {
    if (affine) {
      respondTo(run.x);
    }
    System.arraycopy(run.y, 0, latestResponse, 0, anchor.free);
    return affine ? latestResponse : run.y;
  }

  private void respondTo(double[] x) {
    if (!Arrays.equals(x, latestX)) {
      newSlice().moveTo(x);
    }
  }

  @Override
  public Optional<double[][]> hessian(double[] x) {
    if (activeRows == null) {
      return Optional.empty();
    }
    respondTo(x);
    return activeRows.hessian(latestSlope, latestResponse);
  }

  @Override
  public DoubleUnaryOperator slopeChange(double[] x, double[] move) {
    respondTo(x);
    return Objects.requireNonNull(activeRows).slopeChange(latestSlope, latestResponse, move);
  }

  @Override
  public Proximable p() {
    return original.p();
  }

  @Override
  public Proximable q() {
    return rest != null ? rest.q() : affine ? Proximable.zero(0) : original.q();
  }

  @Override
  public String nameOfX(int coordinate) {
    return DescribedOracle.of(original).nameOfX(coordinate);
  }

  @Override
  public String nameOfY(int coordinate) {
    return DescribedOracle.of(original).nameOfY(coordinate);
  }

  @Override
  public double constantTerm() {
    return OffsetOracle.of(original).constantTerm();
  }

  @Override
  public double sizeWithoutConstants(double value) {
    return OffsetOracle.of(original).sizeWithoutConstants(value);
  }

  @Override
  public boolean isStronglyConcaveInY() {
    return rest == null || (rest instanceof StrongConcavity known && known.isStronglyConcaveInY());
  }

  @Override
  public Slice newSlice() {
    return rest != null ? new PartlyEliminated(rest) : affine ? new Eliminated() : new Anchored();
  }

  /** The maximum over y as a function of x. */
  private final class Eliminated implements Slice {
    private final Slice slice = original.newSlice();
    private final double[] slope = anchor.center.clone();
    private final double[] response = slope.clone();
    private double value;

    @Override
    public void moveTo(double[] x) {
      slice.moveTo(x);
      slice.gradientY(anchor.center, slope);
      anchor.respond(anchor.center, slope, 1, response);
      value =
          Vectors.isFinite(response)
              ? slice.value(response) - original.q().value(response) - anchor.value(response)
              : Double.NaN;
      Vectors.copy(x, latestX);
      Vectors.copy(response, latestResponse);
      Vectors.copy(slope, latestSlope);
    }

    @Override
    public double value(double[] none) {
      return value;
    }

    @Override
    public void gradientX(double[] none, double[] out) {
      slice.gradientX(response, out);
    }

    @Override
    public void gradientY(double[] none, double[] out) {}
  }

  /** The rest of the problem, plus the maximum over the other coordinates as a function of x. */
  private final class PartlyEliminated implements Slice {
    private final Eliminated whole = new Eliminated();
    private final Slice slice;
    private final Proximable penalty;
    private double offset;

    PartlyEliminated(MinimaxOracle free) {
      slice = free.newSlice();
      penalty = free.q();
    }

    @Override
    public void moveTo(double[] x) {
      whole.moveTo(x);
      slice.moveTo(x);
      double[] y = startY();
      offset = whole.value - (slice.value(y) - penalty.value(y));
    }

    @Override
    public double value(double[] y) {
      return slice.value(y) + offset;
    }

    @Override
    public void gradientX(double[] y, double[] out) {
      System.arraycopy(y, 0, whole.response, 0, y.length);
      whole.gradientX(y, out);
    }

    @Override
    public void gradientY(double[] y, double[] out) {
      slice.gradientY(y, out);
    }

    @Override
    public Optional<Maximizer> maximizer() {
      return slice.maximizer().map(this::shifted);
    }

    private Maximizer shifted(Maximizer inner) {
      return new Maximizer() {
        @Override
        public InnerStructure structure() {
          return inner.structure();
        }

        @Override
        public void maximize(double[] y, Runnable checkpoint) {
          inner.maximize(y, checkpoint);
        }

        @Override
        public double upperBound(double[] y, Runnable checkpoint) {
          return inner.upperBound(y, checkpoint) + offset;
        }
      };
    }
  }

  private final class Anchored implements Slice, Maximizer {
    private final Slice slice = original.newSlice();

    @Override
    public void moveTo(double[] x) {
      slice.moveTo(x);
    }

    @Override
    public double value(double[] y) {
      return slice.value(y) - anchor.value(y);
    }

    @Override
    public void gradientX(double[] y, double[] out) {
      slice.gradientX(y, out);
    }

    @Override
    public void gradientY(double[] y, double[] out) {
      slice.gradientY(y, out);
      for (int j = 0; j < out.length; j++) {
        out[j] -= anchor.slope(y, j);
      }
    }

    @Override
    public Optional<Maximizer> maximizer() {
      return Optional.of(this);
    }

    @Override
    public InnerStructure structure() {
      return InnerStructure.CONCAVE;
    }

    @Override
    public void maximize(double[] y, Runnable checkpoint) {}

    @Override
    public double upperBound(double[] y, Runnable checkpoint) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
