package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.dsl.internal.prox.separable.SmoothScalarFunction;

/**
 * {@code Σ u_k ln u_k}, for {@code u >= 0}, with {@code 0 ln 0 = 0}.
 *
 * <p>The prox needs the function of Corless and Jeffrey, "The Wright ω function" (2002).
 */
public record NegativeEntropy() implements SeparableTerm, SmoothScalarFunction {
  /** Below this, {@code ω(y) = e^y} to rounding. */
  private static final double EXPONENTIAL = -40;

  /** Above this, the prox is one explicit gradient step to rounding. */
  private static final double EXPLICIT = 1e18;

  /** The start is within 30% of ω, and each Newton step squares the error. */
  private static final int NEWTON_STEPS = 4;

  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.require(0, Double.POSITIVE_INFINITY, placement.scale()[entry], placement.shift()[entry]);
    sum.add(this, placement, entry);
  }

  @Override
  public double value(double u) {
    return u <= 0 ? 0 : u * Math.log(u);
  }

  @Override
  public double slope(double u) {
    return Math.log(Math.max(u, 0)) + 1;
  }

  @Override
  public double modulus(double high) {
    return high > 0 ? 1 / high : 0;
  }

  /** Solves {@code u + step (ln u + 1) = v} by Wright's ω, the root of {@code ω + ln ω = y}. */
  @Override
  public double prox(double v, double step) {
    double y = v / step - 1 - Math.log(step);
    if (y < EXPONENTIAL) {
      return Math.exp(v / step - 1);
    }
    if (y > EXPLICIT) {
      return v - step * slope(v);
    }
    double omega = y > 1 ? y - Math.log(y) : 1 / (1 + Math.exp(-y));
    for (int i = 0; i < NEWTON_STEPS; i++) {
      omega = omega / (1 + omega) * (1 + y - Math.log(omega));
    }
    double u = step * omega;
    // A last step on the equation itself recovers the digits that ln(step) took from y.
    return u > 0 ? u - (u - v + step * slope(u)) * (u / (u + step)) : 0;
  }

  @Override
  public boolean hasDomain() {
    return true;
  }

  /** The slope is unbounded at 0, but the function is small there. */
  @Override
  public double change(double weight, double u, double error) {
    return u <= 2 * error
        ? 2 * weight * (Math.abs(value(3 * error)) + 3 * error)
        : SmoothScalarFunction.super.change(weight, u, error);
  }
}
