package org.minimax4j.solver.internal;

import org.jspecify.annotations.Nullable;

/** Argument checks whose messages give the argument's name, its value and the remedy. */
public final class Require {
  private Require() {}

  /** Returns the exception for an argument that should have been {@code wanted}. */
  public static IllegalArgumentException refuse(String name, Object value, String wanted) {
    return new IllegalArgumentException(name + " is " + value + "; pass " + wanted);
  }

  /** Returns the value unless it is null. */
  public static <T> T present(String name, @Nullable T value) {
    if (value == null) {
      throw new NullPointerException(name + " is null; pass a value");
    }
    return value;
  }

  /** Returns the value if it is neither NaN nor infinite. */
  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw refuse(name, value, "a finite number");
    }
    return value;
  }

  /** Returns a copy of the values if none is NaN or infinite. */
  public static double[] finite(String name, double[] values) {
    double[] copy = present(name, values).clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw refuse(name + "[" + i + "]", copy[i], "finite numbers only");
      }
    }
    return copy;
  }

  /** Returns the value if it is finite and above 0. */
  public static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw refuse(name, value, "a finite number above 0");
    }
    return value;
  }

  /** Returns the value if it is finite and not below 0. */
  public static double nonnegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw refuse(name, value, "a finite number that is 0 or more");
    }
    return value;
  }

  /** Returns the value if it lies strictly between 0 and 1. */
  public static double fraction(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw refuse(name, value, "a number strictly between 0 and 1");
    }
    return value;
  }

  /** Returns the value if it is a KL exponent that the theorems cover. */
  public static double exponent(double theta) {
    if (!(theta >= 0.5 && theta < 1)) {
      throw refuse("theta", theta, "a number in [0.5, 1)");
    }
    return theta;
  }

  /** Returns the value if it is at least {@code least}. */
  public static int atLeast(String name, int value, int least) {
    if (value < least) {
      throw refuse(name, value, least + " or more");
    }
    return value;
  }

  /** Returns the array itself if it has the given length. */
  public static double[] length(String name, double[] values, int length) {
    if (present(name, values).length != length) {
      throw refuse("the length of " + name, values.length, "an array of length " + length);
    }
    return values;
  }
}
