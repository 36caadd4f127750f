package org.minimax4j.dsl.internal.prox.conjugates;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.NegativeEntropy;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.dsl.internal.prox.separable.SmoothScalarFunction;

/** {@code Σ exp(u_k - 1)}, the conjugate of the negative entropy. */
record ShiftedExponential() implements SeparableTerm, SmoothScalarFunction {
  private static final NegativeEntropy ENTROPY = new NegativeEntropy();

  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.add(this, placement, entry);
  }

  @Override
  public double value(double u) {
    return Math.exp(u - 1);
  }

  @Override
  public double slope(double u) {
    return value(u);
  }

  /** The move m solves {@code m + ln m + 1 = v + ln step}. A long one is not subtracted from v. */
  @Override
  public double prox(double v, double step) {
    double move = ENTROPY.prox(v + Math.log(step), 1);
    return move <= 1 ? v - move : 1 + Math.log(move) - Math.log(step);
  }
}
