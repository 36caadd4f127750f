package org.minimax4j.dsl.internal.prox;

/** Arithmetic rounded toward +∞, and exact where the result is a double. Negate to round down. */
final class Up {
  /** Below this the remainder of a product may underflow, so the product counts as inexact. */
  private static final double TINY = 0x1p-900;

  private Up() {}

  static double sum(double a, double b) {
    double sum = a + b;
    boolean exact = Double.isInfinite(a) || Double.isInfinite(b) || Loops.roundoff(a, b) <= 0;
    return exact ? sum : Math.nextUp(sum);
  }

  /** Returns the product, which is 0 if either factor is. */
  static double product(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (Double.isInfinite(a) || Double.isInfinite(b)) {
      return product;
    }
    return Math.abs(product) > TINY && Math.fma(a, b, -product) <= 0
        ? product
        : Math.nextUp(product);
  }

  /** Returns the quotient by a positive, finite divisor. */
  static double quotient(double a, double divisor) {
    double quotient = a / divisor;
    if (a == 0 || divisor == 1 || Double.isInfinite(a)) {
      return quotient;
    }
    return Math.abs(a) > TINY && Math.fma(quotient, divisor, -a) >= 0
        ? quotient
        : Math.nextUp(quotient);
  }

  static double sqrt(double a) {
    double root = Math.sqrt(a);
    return a == 0 || (a > TINY && Math.fma(root, root, -a) >= 0) ? root : Math.nextUp(root);
  }

  /** Returns the greatest {@code scale * z + shift} over {@code low <= z <= high}. */
  static double image(double scale, double shift, double low, double high) {
    return sum(product(scale, scale > 0 ? high : low), shift);
  }

  /** Returns the greatest z with {@code low <= scale * z + shift <= high}; the scale is not 0. */
  static double preimage(double scale, double shift, double low, double high) {
    return quotient(scale > 0 ? sum(high, -shift) : sum(shift, -low), Math.abs(scale)) + 0.0;
  }
}
