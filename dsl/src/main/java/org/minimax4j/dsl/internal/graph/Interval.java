package org.minimax4j.dsl.internal.graph;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

/**
 * A closed interval. Each operation rounds outward, and only where it was inexact, so zeros and
 * signs survive. Zero times an unbounded interval is zero, and a NaN bound becomes an infinite one.
 */
public record Interval(double low, double high) {
  public static final Interval ZERO = of(0);
  public static final Interval ONE = of(1);
  public static final Interval NONNEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
  public static final Interval ENTIRE = around(Double.POSITIVE_INFINITY);

  /** Replaces NaN by the bound that says nothing. */
  public Interval {
    low = low <= Double.MAX_VALUE ? low : low > 0 ? Double.MAX_VALUE : Double.NEGATIVE_INFINITY;
    high =
        high >= -Double.MAX_VALUE ? high : high < 0 ? -Double.MAX_VALUE : Double.POSITIVE_INFINITY;
  }

  /** Returns a single point. */
  public static Interval of(double point) {
    return new Interval(point, point);
  }

  /** Returns {@code [-radius, radius]}. */
  public static Interval around(double radius) {
    return new Interval(-radius, radius);
  }

  /** Encloses two values of a library function, each good to a few ulps and right in sign. */
  public static Interval spanning(double a, double b) {
    double low = Math.min(a, b);
    double high = Math.max(a, b);
    return new Interval(-widened(-low), widened(high));
  }

  /** As {@link #spanning}, for a positive function whose values may have underflowed. */
  public static Interval spanningPositive(double a, double b) {
    return spanning(a, b).hull(of(Math.max(Double.MIN_NORMAL, Math.min(a, b))));
  }

  private static double widened(double value) {
    if (value == 0 || Double.isInfinite(value)) {
      return value;
    }
    double wide = value + 16 * Math.ulp(value);
    return value < 0 ? Math.min(wide, 0) : wide;
  }

  /** Returns the sum. */
  public Interval plus(Interval other) {
    return new Interval(-sumUp(-low, -other.low), sumUp(high, other.high));
  }

  /** Returns the difference. */
  public Interval minus(Interval other) {
    return plus(other.negate());
  }

  /** Returns the mirror image. */
  public Interval negate() {
    return new Interval(-high, -low);
  }

  /** Returns the product. */
  public Interval times(Interval other) {
    if (other.low == other.high) {
      return times(other.low);
    }
    return times(other.low).hull(times(other.high));
  }

  /** Returns the multiple. */
  public Interval times(double factor) {
    double least = factor < 0 ? high : low;
    double most = factor < 0 ? low : high;
    return new Interval(-productUp(-factor, least), productUp(factor, most));
  }

  /** Returns the least interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Returns the common part of two enclosures of one thing. */
  public Interval meet(Interval other) {
    return new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  /** Returns the range of the absolute value. */
  public Interval abs() {
    return new Interval(Math.max(0, Math.max(low, -high)), magnitude());
  }

  /** Returns the range of the square. */
  public Interval square() {
    Interval abs = abs();
    return new Interval(-productUp(-abs.low, abs.low), productUp(abs.high, abs.high));
  }

  /** Returns the largest absolute value. */
  public double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  /** Returns a point near the middle of a bounded interval. */
  public double middle() {
    return low == high ? low : low / 2 + high / 2;
  }

  /** Returns a bound on the distance from {@link #middle()} to either end. */
  public double radius() {
    return isBounded() ? minus(of(middle())).magnitude() : Double.POSITIVE_INFINITY;
  }

  /** Returns whether both ends are finite. */
  public boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }
}
