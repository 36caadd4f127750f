package org.minimax4j.dsl.internal.prox;

import org.minimax4j.solver.internal.Require;

/** {@code <c, u>}. Its prox subtracts {@code step * c}. */
final class Linear implements Coordinatewise {
  private static final Corner IDENTITY = new Corner(1, 1, 0);

  private final double[] coefficients;

  Linear(double[] coefficients) {
    this.coefficients = Require.finite("coefficients", coefficients);
  }

  @Override
  public void check(int rows, int columns) {
    Require.length("coefficients", coefficients, rows * columns);
  }

  @Override
  public void addTo(ScalarBuilder sum, Placement placement, int entry) {
    double c = coefficients[entry];
    sum.add(
        IDENTITY, placement.weight(), c * placement.scale()[entry], c * placement.shift()[entry]);
  }
}
