package org.minimax4j.dsl.internal.prox;

/** A curve that is differentiable inside its domain. */
interface Bend extends Curve {
  /** Returns the prox at v, for a positive step. */
  double prox(double v, double step);
}
