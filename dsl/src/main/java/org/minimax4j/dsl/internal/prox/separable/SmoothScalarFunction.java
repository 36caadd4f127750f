package org.minimax4j.dsl.internal.prox.separable;

/** A curve that is differentiable inside its domain. */
public interface SmoothScalarFunction extends ScalarFunction {
  /** Returns the prox at v, for a positive step. */
  double prox(double v, double step);
}
