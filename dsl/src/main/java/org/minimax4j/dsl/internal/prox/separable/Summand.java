package org.minimax4j.dsl.internal.prox.separable;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.imageUp;

import org.minimax4j.solver.internal.Vectors;

/** The function {@code weight * curve(scale * z + shift)} of one coordinate. */
public record Summand(ScalarFunction function, double weight, double scale, double shift) {
  public double value(double z) {
    return weight * function.value(scale * z + shift);
  }

  double slope(double z) {
    return weight * scale * function.slope(scale * z + shift);
  }

  /** Returns the z at which the curve's argument is 0. */
  double center() {
    return 0.0 - shift / scale;
  }

  /** Returns how far the value moves when its argument is off by a few roundings. */
  public double argumentError(double z) {
    if (scale == 1 && shift == 0) {
      return 0;
    }
    double u = scale * z + shift;
    double error = 2 * Vectors.EPSILON * (Math.abs(scale * z) + Math.abs(shift));
    return function.change(weight, u, error);
  }

  /** Returns a lower bound on the second derivative between bounds on z. */
  public double modulus(double low, double high) {
    return scale == 0
        ? 0
        : weight * scale * scale * function.modulus(imageUp(scale, shift, low, high));
  }
}
