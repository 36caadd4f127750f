package org.minimax4j.solver;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/**
 * A nonnegative number that may be far outside the range of a double, as complexity bounds are. It
 * is computed as a double while that is possible, and by its logarithm beyond. Immutable.
 */
public final class Magnitude implements Comparable<Magnitude> {
  private static final double LOG_TEN = Math.log(10);

  /** A mantissa this near 10, in logarithm, would print as 10.0000. */
  private static final double ROUNDS_UP = 5e-6;

  private final double value;
  private final double log;

  private Magnitude(double value, double log) {
    this.value = value;
    this.log = log;
  }

  /** Returns a finite nonnegative number as a magnitude. */
  public static Magnitude of(double value) {
    return new Magnitude(Require.nonnegative("value", value) + 0.0, Math.log(value));
  }

  /** Returns the nearest double: +∞ if this is too large, and 0 if it is too small. */
  public double doubleValue() {
    return value;
  }

  /** Returns the natural logarithm. */
  public double log() {
    return log;
  }

  Magnitude plus(Magnitude other) {
    double high = Math.max(log, other.log);
    double low = Math.min(log, other.log);
    if (low == Double.NEGATIVE_INFINITY) {
      return max(other);
    }
    return result(other, value + other.value, high + Math.log1p(Math.exp(low - high)));
  }

  Magnitude plus(double other) {
    return plus(of(other));
  }

  Magnitude times(Magnitude other) {
    return result(other, value * other.value, log + other.log);
  }

  Magnitude times(double other) {
    return times(of(other));
  }

  Magnitude over(Magnitude other) {
    return result(other, value / other.value, log - other.log);
  }

  Magnitude pow(double exponent) {
    return result(this, Math.pow(value, exponent), log * exponent);
  }

  Magnitude ceil() {
    if (value == 0 && log > Double.NEGATIVE_INFINITY) {
      return of(1);
    }
    return Double.isFinite(value) ? of(Math.ceil(value)) : this;
  }

  /** Returns the logarithm, or 0 if that is negative. */
  Magnitude positiveLog() {
    return of(Math.max(0, log));
  }

  Magnitude min(Magnitude other) {
    return compareTo(other) <= 0 ? this : other;
  }

  Magnitude max(Magnitude other) {
    return compareTo(other) >= 0 ? this : other;
  }

  private Magnitude result(Magnitude other, double direct, double logarithm) {
    return isNormal(value) && isNormal(other.value) && isNormal(direct)
        ? of(direct)
        : new Magnitude(Math.exp(logarithm), logarithm);
  }

  private static boolean isNormal(double value) {
    return value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE;
  }

  @Override
  public int compareTo(Magnitude other) {
    int order = Double.compare(value, other.value);
    return order != 0 ? order : Double.compare(log, other.log);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Magnitude magnitude && compareTo(magnitude) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(log);
  }

  @Override
  public String toString() {
    if (isNormal(value) || Double.isInfinite(log)) {
      return Text.number(value);
    }
    double exponent = Math.floor((log + ROUNDS_UP) / LOG_TEN);
    return Text.format("%.4fe%.0f", Math.exp(log - exponent * LOG_TEN), exponent);
  }
}
