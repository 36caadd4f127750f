package org.minimax4j.dsl.internal.prox.separable;

/**
 * A convex function of one number: a {@link PiecewiseQuadratic} or a {@link SmoothScalarFunction}.
 */
public interface ScalarFunction {
  /** Returns the value at a point of the domain, or within rounding of it. */
  double value(double u);

  /** Returns a subgradient. */
  double slope(double u);

  /** Returns a lower bound on the second derivative at points of the domain up to {@code high}. */
  default double modulus(double high) {
    return 0;
  }

  /** Bounds the change in {@code weight * value(u)} when u is off by at most {@code error}. */
  default double change(double weight, double u, double error) {
    double steepest = Math.max(Math.abs(slope(u - error)), Math.abs(slope(u + error)));
    return weight * steepest * error;
  }
}
