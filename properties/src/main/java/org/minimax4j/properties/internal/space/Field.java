package org.minimax4j.properties.internal.space;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One named array: the range of its entries, and the sizes that are its axes, row-major.
 *
 * @param axes empty for a single number
 */
public record Field(String name, Kind kind, double low, double high, List<String> axes) {
  /** How entries are sampled, perturbed and shrunk. */
  public enum Kind {
    /** The length of an axis. */
    SIZE,
    /** A whole number; the lowest is the simplest. */
    INTEGER,
    /** Any number; 0 is the simplest. */
    REAL,
    /** A positive number whose logarithm matters; 1 is the simplest. */
    SCALE
  }

  private static final int[] DIGITS = {1, 2, 3, 5, 8, 12};

  /** Returns whether the value is in range. */
  public boolean admits(double value) {
    return value >= low && value <= high && (!isWhole() || value == Math.rint(value));
  }

  /** Returns this field, but if it is a size, fixed at its lowest. */
  public Field atLeastSize() {
    return kind == Kind.SIZE ? new Field(name, kind, low, low, axes) : this;
  }

  boolean isWhole() {
    return kind == Kind.SIZE || kind == Kind.INTEGER;
  }

  double clamp(double value) {
    return Math.max(low, Math.min(high, isWhole() ? Math.rint(value) + 0.0 : value));
  }

  double simplest() {
    return isWhole() ? low : clamp(kind == Kind.SCALE ? 1 : 0);
  }

  /** Ranks values: fewer digits first, then nearer 1 in magnitude, then positive. */
  long complexity(double value) {
    if (Double.compare(value, simplest()) == 0) {
      return 0;
    }
    if (isWhole()) {
      return (long) (value - low);
    }
    BigDecimal decimal = BigDecimal.valueOf(Math.abs(value)).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    long leading = decimal.movePointLeft(exponent).longValue();
    return 100L * decimal.precision()
        + 20L * Math.abs(exponent)
        + 2 * leading
        + (value < 0 ? 1 : 0);
  }

  /** Returns values of lower complexity, the boldest first. */
  DoubleStream simpler(double value) {
    DoubleStream.Builder found = DoubleStream.builder().add(simplest());
    if (isWhole()) {
      found.add(low + 1).add(Math.floor((low + value) / 2)).add(value - 1);
    } else {
      found.add(1).add(-1).add(2).add(0.5).add(-value);
      found.add(round(Math.copySign(Math.sqrt(Math.abs(value)), value), 1, RoundingMode.DOWN));
      found.add(round(Math.abs(value) < 1 ? value * 10 : value / 10, 1, RoundingMode.DOWN));
      found.add(round(value / 2, 1, RoundingMode.DOWN));
      found.add(round(value * 0.99, 1, RoundingMode.DOWN));
      for (int digits : DIGITS) {
        found.add(round(value, digits, RoundingMode.DOWN));
        found.add(round(value, digits, RoundingMode.UP));
      }
    }
    long current = complexity(value);
    return found.build().distinct().filter(c -> admits(c) && complexity(c) < current);
  }

  private static double round(double value, int digits, RoundingMode mode) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue();
  }
}
