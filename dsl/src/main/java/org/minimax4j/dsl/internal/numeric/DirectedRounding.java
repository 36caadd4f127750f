package org.minimax4j.dsl.internal.numeric;

/**
 * Arithmetic rounded toward +∞; negate to round down. A result is the least double that is not
 * below the exact one, or, near underflow, perhaps the next. An infinite operand counts as exact,
 * and NaN stays NaN.
 *
 * <p>The direction of each rounding is read from its exact error: see Ogita, Rump and Oishi,
 * "Accurate sum and dot product" (2005).
 */
public final class DirectedRounding {
  /** Below this the remainder of a product may underflow, so the product counts as inexact. */
  private static final double TINY = 0x1p-960;

  private DirectedRounding() {}

  /** Returns the exact {@code a + b} less the rounded one, by Knuth's TwoSum. */
  public static double roundoff(double a, double b) {
    double sum = a + b;
    double taken = sum - a;
    return (a - (sum - taken)) + (b - taken);
  }

  /** Returns {@code a + b}. */
  public static double sumUp(double a, double b) {
    double sum = a + b;
    boolean exact = roundoff(a, b) <= 0 || Double.isInfinite(a) || Double.isInfinite(b);
    return exact ? sum : Math.nextUp(sum);
  }

  /**
   * Returns the product, which is 0 if either factor is, and never positive if their signs differ.
   */
  public static double productUp(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (Math.abs(product) <= TINY) {
      return product == 0 && (a > 0) != (b > 0) ? 0 : Math.nextUp(product);
    }
    boolean enough = Math.fma(a, b, -product) <= 0 || Double.isInfinite(a) || Double.isInfinite(b);
    return enough ? product : Math.nextUp(product);
  }

  /** Returns the quotient by a positive, finite divisor. */
  public static double quotientUp(double a, double divisor) {
    double quotient = a / divisor;
    if (a == 0 || divisor == 1 || Double.isInfinite(a)) {
      return quotient;
    }
    return Math.abs(a) > TINY && Math.fma(quotient, divisor, -a) >= 0
        ? quotient
        : Math.nextUp(quotient);
  }

  /** Returns the square root. */
  public static double sqrtUp(double a) {
    double root = Math.sqrt(a);
    return a == 0 || (a > TINY && Math.fma(root, root, -a) >= 0) ? root : Math.nextUp(root);
  }

  /** Returns the greatest {@code scale * z + shift} over {@code low <= z <= high}. */
  public static double imageUp(double scale, double shift, double low, double high) {
    return sumUp(productUp(scale, scale > 0 ? high : low), shift);
  }

  /** Returns the greatest z with {@code low <= scale * z + shift <= high}; the scale is not 0. */
  public static double preimageUp(double scale, double shift, double low, double high) {
    return quotientUp(scale > 0 ? sumUp(high, -shift) : sumUp(shift, -low), Math.abs(scale)) + 0.0;
  }
}
