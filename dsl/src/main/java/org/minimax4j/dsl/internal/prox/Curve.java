package org.minimax4j.dsl.internal.prox;

/** A convex function of one number: a {@link Corner} or a {@link Bend}. */
interface Curve {
  /** Returns the value at a point of the domain, or within rounding of it. */
  double value(double u);

  /** Returns a subgradient. */
  double slope(double u);

  /** Returns a lower bound on the second derivative at points of the domain up to {@code high}. */
  default double modulus(double high) {
    return 0;
  }
}
