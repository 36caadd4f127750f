package org.minimax4j.dsl.internal.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.WeightedPoint;

/**
 * The multipliers u that make a given x most nearly stationary, for an f that is affine in them.
 * They minimise the duality gap of the problem linearised at x, with {@code κ/2 ||z - x||²} added.
 * That gap is smooth in u, and is 0 exactly where the KKT conditions hold. For equalities this is
 * the least-squares estimate of Nocedal and Wright, "Numerical Optimization" (2006), (18.21).
 */
final class MultiplierEstimate implements MinimaxOracle {
  private static final MinimaxSolver SOLVER =
      AutoSolver.builder().tolerance(1e-10).iterations(2000).build();

  /** The relative length of the central difference that stands for the Jacobian. */
  private static final double DIFFERENCE = 1e-5;

  /** A shorter x may be all error, as at a solution of 0, and then tells nothing of its units. */
  private static final double LEAST_SIZE = 1e-6;

  private final MinimaxOracle lifted;
  private final double[] x;
  private final List<WeightedPoint> ys;
  private final int from;
  private final ConvexSum conjugates;
  private final double size;
  private final double stiffness;

  /** Takes the inner points that hold x in place, whose multipliers begin at {@code from}. */
  MultiplierEstimate(CompiledOracle lifted, double[] x, List<WeightedPoint> ys, int from) {
    this(lifted, lifted.q(), x, ys, from);
  }

  /** The same for any oracle with this q. */
  MultiplierEstimate(
      MinimaxOracle lifted, ConvexSum q, double[] x, List<WeightedPoint> ys, int from) {
    this.lifted = lifted;
    this.x = x;
    this.ys = ys;
    this.from = from;
    conjugates = q.restrict(IntStream.range(from, q.dimension()).toArray());
    size = Vectors.norm(x) > 0 ? Math.max(LEAST_SIZE, Vectors.norm(x)) : 1;
    double[] bare = gradient(new double[conjugates.dimension()]);
    double ratio = (Vectors.norm(bare) + Vectors.distance(bare, gradient(start()))) / size;
    stiffness = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
  }

  private double[] start() {
    double[] y = ys.get(0).y();
    return Arrays.copyOfRange(y, from, y.length);
  }

  /** Returns the first inner point, with the estimate in place of its multipliers. */
  double[] solve() {
    Result result = SOLVER.solve(this, start(), new double[0]);
    if (result.status() == Status.CANCELLED) {
      throw new CancellationException(result.message());
    }
    return with(ys.get(0).y(), result.x());
  }

  /** Returns ∇ₓf against the inner points. */
  private double[] gradient(double[] u) {
    Slice slice = lifted.newSlice();
    slice.moveTo(x);
    return gradient(slice, u);
  }

  private double[] gradient(Slice atX, double[] u) {
    double[] total = new double[x.length];
    double[] part = new double[x.length];
    for (WeightedPoint point : ys) {
      atX.gradientX(with(point.y(), u), part);
      Vectors.addScaled(total, point.weight(), part, total);
    }
    return total;
  }

  private double[] with(double[] y, double[] u) {
    double[] joined = y.clone();
    System.arraycopy(u, 0, joined, from, u.length);
    return joined;
  }

  @Override
  public Proximable p() {
    return conjugates;
  }

  @Override
  public Proximable q() {
    return Proximable.zero(0);
  }

  @Override
  public Slice newSlice() {
    return new Gap();
  }

  private final class Gap implements Slice {
    private final Slice atX = lifted.newSlice();
    private final Slice nearby = lifted.newSlice();
    private final double[] rows;
    private final double[] move = new double[x.length];
    private double value;

    Gap() {
      rows = rows(atX, 0);
    }

    /** Returns ∇ᵤf at a multiple of the move from x. */
    private double[] rows(Slice slice, double multiple) {
      double[] point = new double[x.length];
      Vectors.addScaled(x, multiple, move, point);
      slice.moveTo(point);
      double[] all = new double[lifted.q().dimension()];
      slice.gradientY(ys.get(0).y(), all);
      return Arrays.copyOfRange(all, from, all.length);
    }

    @Override
    public void moveTo(double[] u) {
      double[] slope = gradient(atX, u);
      Vectors.addScaled(x, -1 / stiffness, slope, move);
      lifted.p().prox(move, 1 / stiffness, move);
      double saved = lifted.p().value(x) - lifted.p().value(move);
      Vectors.addScaled(move, -1, x, move);
      double model = Vectors.dot(slope, move) + stiffness / 2 * Vectors.dot(move, move);
      value = saved - model - Vectors.dot(u, rows);
    }

    @Override
    public double value(double[] none) {
      return value;
    }

    @Override
    public void gradientX(double[] none, double[] out) {
      double length = Vectors.norm(move);
      double h = length > 0 ? DIFFERENCE * size / length : 1;
      double[] ahead = rows(nearby, h);
      double[] behind = rows(nearby, -h);
      Arrays.setAll(out, j -> -rows[j] - (ahead[j] - behind[j]) / (2 * h));
    }

    @Override
    public void gradientY(double[] none, double[] out) {}
  }
}
