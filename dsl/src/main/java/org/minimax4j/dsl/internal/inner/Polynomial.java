package org.minimax4j.dsl.internal.inner;

import org.minimax4j.solver.internal.Vectors;

/** A polynomial that is within {@link #error} of a function for {@code |t| <= 1}. Mutable. */
final class Polynomial {
  final double[] coefficients = new double[ScalarProgram.TRANSCENDENTAL];
  int degree;
  double error;

  /** Bounds the sum of the coefficients' sizes, and so the values. */
  double size;

  /** Becomes {@code constant + slope t}, for a constant in {@code [low, high]}. */
  Polynomial set(double low, double high, double slope) {
    coefficients[0] = low == high ? low : low / 2 + high / 2;
    coefficients[1] = slope;
    degree = slope == 0 ? 0 : 1;
    size = Math.abs(coefficients[0]) + Math.abs(slope);
    error = high - low;
    return this;
  }

  /** Becomes the sum; it may be either operand. */
  void setSum(Polynomial a, Polynomial b) {
    int most = Math.max(a.degree, b.degree);
    for (int k = 0; k <= most; k++) {
      coefficients[k] =
          (k <= a.degree ? a.coefficients[k] : 0) + (k <= b.degree ? b.coefficients[k] : 0);
    }
    degree = most;
    size = a.size + b.size;
    error = a.error + b.error + Vectors.EPSILON * size;
  }

  /** Becomes the product; it may be either operand, as the highest coefficient is written first. */
  void setProduct(Polynomial a, Polynomial b) {
    int total = a.degree + b.degree;
    for (int k = total; k >= 0; k--) {
      double sum = 0;
      for (int i = Math.max(0, k - b.degree); i <= Math.min(k, a.degree); i++) {
        sum += a.coefficients[i] * b.coefficients[k - i];
      }
      coefficients[k] = sum;
    }
    double product = a.size * b.size;
    boolean vanishes = a.size + a.error == 0 || b.size + b.error == 0;
    error =
        a.error * (b.size + b.error) + b.error * a.size + (total + 1) * Vectors.EPSILON * product;
    // Underflow loses an absolute amount, which a large factor may yet multiply.
    error += vanishes || error > Double.MIN_NORMAL / Vectors.EPSILON ? 0 : Double.MIN_NORMAL;
    size = product;
    degree = total;
  }
}
