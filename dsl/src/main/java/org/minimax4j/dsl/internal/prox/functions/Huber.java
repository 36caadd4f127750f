package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.dsl.internal.prox.separable.SmoothScalarFunction;
import org.minimax4j.solver.internal.Require;

/** The sum of {@code u²/2} where {@code |u| <= delta} and {@code delta (|u| - delta/2)} beyond. */
public record Huber(double delta) implements SeparableTerm, SmoothScalarFunction {
  public Huber {
    Require.positive("delta", delta);
  }

  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.add(this, placement, entry);
  }

  @Override
  public double value(double u) {
    double size = Math.abs(u);
    return size <= delta ? u * u / 2 : delta * (size - delta / 2);
  }

  @Override
  public double slope(double u) {
    return Math.max(-delta, Math.min(delta, u));
  }

  @Override
  public double prox(double v, double step) {
    double inner = v / (1 + step);
    return Math.abs(inner) <= delta ? inner : v - Math.copySign(step * delta, v);
  }
}
