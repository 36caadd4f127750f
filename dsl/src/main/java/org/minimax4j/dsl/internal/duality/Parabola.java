package org.minimax4j.dsl.internal.duality;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import org.minimax4j.dsl.internal.graph.Interval;

/**
 * {@code slope (v - origin) + curvature (v - origin)²/2}, whose slope is known only to lie in an
 * interval. The curvature may have either sign.
 */
record Parabola(double origin, Interval slope, double curvature) {
  /** Encloses the value. */
  Interval at(double v) {
    Interval move = Interval.of(v).minus(Interval.of(origin));
    return slope.times(move).plus(move.square().times(curvature).times(0.5));
  }

  /** Encloses the derivative. */
  Interval slopeAt(double v) {
    return slope.plus(Interval.of(v).minus(Interval.of(origin)).times(curvature));
  }

  /** Returns a parabola below this one times a factor that is not negative. */
  Parabola times(double factor) {
    return new Parabola(origin, slope.times(factor), -productUp(-factor, curvature));
  }

  /** Bounds from below its least sum with {@code weight |v - center|} on {@code [low, high]}. */
  double least(double weight, double center, double low, double high) {
    if (weight == 0) {
      return least(slope, low, high);
    }
    Interval pull = Interval.of(weight);
    Interval there = Interval.of(origin).minus(Interval.of(center)).times(weight);
    double right =
        center > high
            ? Double.POSITIVE_INFINITY
            : -sumUp(-there.low(), -least(slope.plus(pull), Math.max(low, center), high));
    double left =
        center < low
            ? Double.POSITIVE_INFINITY
            : -sumUp(there.high(), -least(slope.minus(pull), low, Math.min(high, center)));
    return Math.min(left, right);
  }

  private double least(Interval slopes, double low, double high) {
    double from = -sumUp(-low, origin);
    double to = sumUp(high, -origin);
    return Math.min(
        to < 0 ? Double.POSITIVE_INFINITY : outward(slopes.low(), Math.max(0, from), to),
        from > 0 ? Double.POSITIVE_INFINITY : outward(-slopes.high(), Math.max(0, -to), -from));
  }

  /** Bounds {@code s d + curvature d²/2} for {@code 0 <= near <= d <= far}. */
  private double outward(double s, double near, double far) {
    if (curvature <= 0) {
      return Math.min(below(s, near), below(s, far));
    }
    if (sumUp(-s, productUp(-curvature, near)) <= 0) {
      return below(s, near);
    }
    if (sumUp(s, productUp(curvature, far)) <= 0) {
      return below(s, far);
    }
    return -productUp(productUp(0.5, Math.abs(s)), quotientUp(Math.abs(s), curvature));
  }

  private double below(double s, double d) {
    return -productUp(d, sumUp(-s, productUp(productUp(-0.5, curvature), d)));
  }
}
