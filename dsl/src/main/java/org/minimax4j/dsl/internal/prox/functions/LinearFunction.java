package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.PiecewiseQuadratic;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.solver.internal.Require;

/** {@code <c, u>}. Its prox subtracts {@code step * c}. */
public final class LinearFunction implements SeparableTerm {
  private static final PiecewiseQuadratic IDENTITY = new PiecewiseQuadratic(1, 1, 0);

  private final double[] coefficients;

  public LinearFunction(double[] coefficients) {
    this.coefficients = Require.finite("coefficients", coefficients);
  }

  @Override
  public void check(int rows, int columns) {
    Require.length("coefficients", coefficients, rows * columns);
  }

  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    double c = coefficients[entry];
    sum.add(
        IDENTITY, placement.weight(), c * placement.scale()[entry], c * placement.shift()[entry]);
  }

  /** Returns c itself, for reading. */
  public double[] coefficients() {
    return coefficients;
  }
}
