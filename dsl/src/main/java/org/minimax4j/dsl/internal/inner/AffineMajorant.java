package org.minimax4j.dsl.internal.inner;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.internal.Vectors;

/**
 * An affine upper bound on {@code <g, y - c> - q(y)}, from one prox.
 *
 * <p>With {@code z = prox_t(c + t g)}, the vector {@code g - (z - c)/t} is a subgradient of q at z.
 * So for every y the function is at most {@code peak + <(z - c)/t, y - z> + slopeError ||y - z||}.
 * The error terms take the prox to be exact to a few roundings of its argument and result, times
 * the conditioning of the sets.
 */
public final class AffineMajorant {
  private final ConvexSum q;
  private final double[] point;
  private double penalty;
  private double peak;
  private double peakError;
  private double slopeError;
  private double moved;

  /** Makes room for one bound at a time. */
  public AffineMajorant(ConvexSum q) {
    this.q = q;
    point = new double[q.dimension()];
  }

  /** Takes the bound for c, g and t. */
  public void take(double[] center, double[] gradient, double step) {
    double rounding = 16 * Vectors.EPSILON * Math.sqrt(point.length) * q.conditioning();
    double steepness = Vectors.norm(gradient);
    Vectors.addScaled(center, step, gradient, point);
    q.prox(point, step, point);
    double error =
        rounding * (Vectors.norm(center) + step * steepness + Vectors.norm(point) + q.shiftSize());
    moved = Vectors.distance(point, center);
    penalty = q.value(point);
    Interval gain = Interval.of(-penalty);
    for (int i = 0; i < point.length; i++) {
      WorkMeter.pollAt(i);
      gain = gain.plus(Interval.of(point[i]).minus(Interval.of(center[i])).times(gradient[i]));
    }
    slopeError = error / step;
    peakError = error * 2 * (steepness + moved / step) + q.valueError(point);
    peak = Double.isFinite(penalty) ? sumUp(gain.high(), peakError) : Double.NaN;
  }

  /** Returns z itself. */
  public double[] point() {
    return point;
  }

  /** Returns q(z). */
  double penalty() {
    return penalty;
  }

  /** Returns a bound on the function at z, or NaN if the prox failed. */
  public double peak() {
    return peak;
  }

  /** Returns the part of the peak that only covers rounding. */
  double peakError() {
    return peakError;
  }

  /** Returns a bound on the norm of the error in the slope. */
  public double slopeError() {
    return slopeError;
  }

  /** Returns {@code ||z - c||}. */
  double moved() {
    return moved;
  }
}
