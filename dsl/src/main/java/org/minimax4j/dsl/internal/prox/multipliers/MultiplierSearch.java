package org.minimax4j.dsl.internal.prox.multipliers;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.solver.internal.Vectors;

/**
 * Finds the multiplier of a {@link LagrangianProx} prox: strides that square in length bracket it
 * at any magnitude, and Brent's method closes the bracket. If no double makes the excess 0, the
 * result lies between the points of the two that are closest. An instance is reused, by one thread.
 *
 * <p>See Brent, "Algorithms for Minimization without Derivatives" (1973), chapter 4.
 */
final class MultiplierSearch implements DoubleUnaryOperator {
  private static final BrentSolver ROOTS = new BrentSolver(Vectors.EPSILON, Double.MIN_VALUE, 0);
  private static final double[] NONE = {};

  /** A bracket with a wider ratio than this is halved on the logarithmic scale. */
  private static final double NARROW = 8;

  /** A plane's multiplier this many times the data leaves v fewer than two digits. */
  private static final double CANCELLATION_LIMIT = 0x1p46;

  /** What is tried beyond the root when two sets seem only to touch. */
  private static final double LEAP = 0x1p64;

  private final Scratch scratch;
  private @Nullable LagrangianProx piece;
  private double step;
  private double sign;
  private double[] v = NONE;
  private double[] metric = NONE;
  private double[] z = NONE;

  /** The largest multiplier known to be too small, and the least known to be enough. */
  private final End below = new End();

  private final End above = new End();

  private static final class End {
    private double multiplier;
    private double excess;
    private double[] point = NONE;
  }

  MultiplierSearch(Scratch scratch) {
    this.scratch = scratch;
  }

  void run(
      LagrangianProx relaxed, double[] point, double proxStep, double @Nullable [] outerMetric) {
    piece = relaxed;
    step = proxStep;
    sign = 1;
    z = point;
    v = scratch.copy(z);
    metric = scratch.copyMetric(outerMetric, z.length);
    relaxed.rest().prox(z, step, outerMetric, scratch);
    double excess = excess(0);
    if (excess > 0 || (excess < 0 && multiplier().isEquality())) {
      sign = Math.signum(excess);
      below.point = scratch.copy(z);
      below.multiplier = 0;
      below.excess = Math.abs(excess);
      above.point = scratch.take(z.length);
      above.multiplier = Double.POSITIVE_INFINITY;
      solve(multiplier().guess(z, excess, metric, scratch));
      scratch.give(below.point);
      scratch.give(above.point);
    }
    scratch.give(metric);
    scratch.give(v);
    z = NONE;
  }

  private LagrangeMultiplier multiplier() {
    return Objects.requireNonNull(piece).multiplier();
  }

  private void solve(double guess) {
    double limit = limit(guess);
    double first = guess > Double.MIN_NORMAL ? Math.min(guess, limit) : Double.MIN_NORMAL;
    double m = first;
    for (double stride = 2; applyAsDouble(m) > 0; stride *= stride) {
      if (m >= limit) {
        return;
      }
      m = Math.min(m * stride, limit);
    }
    if (above.excess == 0 && multiplier().isQuadratic()) {
      if (m > first) {
        tryFarBeyond(Math.min(m * LEAP, limit));
      }
      return;
    }
    // A root far above the least one would cost v its digits, so the bracket shrinks even then.
    while (above.multiplier > NARROW * Math.max(below.multiplier, above.excess == 0 ? first : 0)
        && above.multiplier > Double.MIN_NORMAL) {
      double from = Math.max(below.multiplier, above.multiplier / LEAP);
      double middle = Math.sqrt(from) * Math.sqrt(above.multiplier);
      boolean justOver = below.multiplier == 0 && above.multiplier == first;
      double unused = applyAsDouble(justOver ? first / 2 : middle);
    }
    if (above.excess < 0) {
      // Starting from an end costs no trial, and makes the first step a secant.
      double unused = ROOTS.findRoot(this, below.multiplier, below.multiplier, above.multiplier);
    }
    interpolate();
  }

  /**
   * Where the rest can undo a plane's multiplier, one that swamps v would make an empty set look
   * feasible, far away. Only a projection meets an empty set.
   */
  private double limit(double guess) {
    if (step > 0
        || !(multiplier() instanceof PlaneMultiplier)
        || Objects.requireNonNull(piece).rest() instanceof SeparableSum) {
      return LagrangeMultiplier.LIMIT;
    }
    double reach = Vectors.distance(v, z) * ArrayMath.largest(metric);
    double spread = ArrayMath.largest(metric) / ArrayMath.smallest(metric);
    double size = guess * spread + reach;
    return size < LagrangeMultiplier.LIMIT / CANCELLATION_LIMIT
        ? size * CANCELLATION_LIMIT
        : LagrangeMultiplier.LIMIT;
  }

  /** If sets only touch, the excess is as small far beyond the root, and the point is closer. */
  private void tryFarBeyond(double m) {
    if (evaluate(m) != 0) {
      Vectors.copy(above.point, z);
    }
  }

  /** Sets z to the point between the bracket's ends at which a linear excess would be 0. */
  private void interpolate() {
    End near = -above.excess <= below.excess ? above : below;
    End far = -above.excess <= below.excess ? below : above;
    double share = near.excess / (near.excess - far.excess);
    for (int i = 0; i < z.length; i++) {
      z[i] = near.point[i] + (share > 0 ? share * (far.point[i] - near.point[i]) : 0);
    }
  }

  /** Returns the linearized excess at a multiplier, and narrows the bracket with it. */
  @Override
  public double applyAsDouble(double m) {
    End end = m == below.multiplier ? below : above;
    if (m != end.multiplier) {
      double excess = evaluate(m);
      end = excess > 0 ? below : above;
      end.multiplier = m;
      // NaN ends the search as a root would, and stays in the point.
      end.excess = Double.isNaN(excess) ? 0 : excess;
      Vectors.copy(z, end.point);
    }
    return multiplier().linearize(end.excess);
  }

  private double evaluate(double m) {
    scratch.spend(z.length);
    Vectors.copy(v, z);
    double[] relaxedMetric = scratch.copy(metric);
    multiplier()
        .relax(Objects.requireNonNull(piece).rest(), sign * m, z, step, relaxedMetric, scratch);
    scratch.give(relaxedMetric);
    return sign * excess(m);
  }

  /** Returns the excess of z, as 0 if it is rounding, and never infinite. */
  private double excess(double m) {
    double excess = multiplier().excess(z, m, step, scratch);
    double window =
        Objects.requireNonNull(piece).share() * multiplier().tolerance(z, step, scratch);
    if (Double.isInfinite(excess)) {
      return Math.copySign(Double.MAX_VALUE / 4, excess);
    }
    return Math.abs(excess) <= window ? 0 : excess;
  }
}
