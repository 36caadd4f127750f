package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.dsl.internal.prox.separable.SmoothScalarFunction;

/** {@code -Σ ln u_k}, for {@code u > 0}. */
public record LogBarrier() implements SeparableTerm, SmoothScalarFunction {
  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.requirePositive(placement.scale()[entry], placement.shift()[entry]);
    sum.add(this, placement, entry);
  }

  @Override
  public double value(double u) {
    return -Math.log(u);
  }

  @Override
  public double slope(double u) {
    return -1 / u;
  }

  @Override
  public double modulus(double high) {
    return 1 / high / high;
  }

  /** The positive root of {@code u² - v u - step}, in the form that does not cancel. */
  @Override
  public double prox(double v, double step) {
    double root = Math.hypot(v / 2, Math.sqrt(step));
    return v >= 0 ? v / 2 + root : step / (root - v / 2);
  }

  @Override
  public boolean hasDomain() {
    return true;
  }

  @Override
  public double change(double weight, double u, double error) {
    return u <= error
        ? Double.POSITIVE_INFINITY
        : SmoothScalarFunction.super.change(weight, u, error);
  }
}
