package org.minimax4j.dsl.internal.prox.conjugates;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.dsl.internal.prox.separable.SmoothScalarFunction;

/** {@code Σ max(0, |u_k| - threshold)² / (4 softness)}, the conjugate of an elastic net. */
record SquaredExcess(double threshold, double softness)
    implements SeparableTerm, SmoothScalarFunction {
  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.add(this, placement, entry);
  }

  private double excess(double u) {
    return Math.copySign(Math.max(0, Math.abs(u) - threshold), u);
  }

  @Override
  public double value(double u) {
    return excess(u) * slope(u) / 2;
  }

  @Override
  public double slope(double u) {
    return excess(u) / (2 * softness);
  }

  @Override
  public double prox(double v, double step) {
    return Math.abs(v) <= threshold
        ? v
        : Math.copySign(threshold, v) + excess(v) / (1 + step / (2 * softness));
  }
}
