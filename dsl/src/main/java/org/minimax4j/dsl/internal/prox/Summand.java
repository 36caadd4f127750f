package org.minimax4j.dsl.internal.prox;

import org.minimax4j.solver.internal.Vectors;

/** The function {@code weight * curve(scale * z + shift)} of one coordinate. */
record Summand(Curve curve, double weight, double scale, double shift) {
  double value(double z) {
    return weight * curve.value(scale * z + shift);
  }

  double slope(double z) {
    return weight * scale * curve.slope(scale * z + shift);
  }

  /** Returns the z at which the curve's argument is 0. */
  double center() {
    return 0.0 - shift / scale;
  }

  /** Returns how far the value moves when its argument is off by a few roundings. */
  double argumentError(double z) {
    if (scale == 1 && shift == 0) {
      return 0;
    }
    double u = scale * z + shift;
    double error = 2 * Vectors.EPSILON * (Math.abs(scale * z) + Math.abs(shift));
    if (curve instanceof NegativeEntropy && u <= 2 * error) {
      // The slope is unbounded at 0, but the function is small there.
      return 2 * weight * (Math.abs(curve.value(3 * error)) + 3 * error);
    }
    if (curve instanceof LogBarrier && u <= error) {
      return Double.POSITIVE_INFINITY;
    }
    double steepest = Math.max(Math.abs(curve.slope(u - error)), Math.abs(curve.slope(u + error)));
    return weight * steepest * error;
  }

  /** Returns a lower bound on the second derivative between bounds on z. */
  double modulus(double low, double high) {
    return scale == 0
        ? 0
        : weight * scale * scale * curve.modulus(Up.image(scale, shift, low, high));
  }
}
