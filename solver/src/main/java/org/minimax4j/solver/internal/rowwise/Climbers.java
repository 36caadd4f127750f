package org.minimax4j.solver.internal.rowwise;

import org.minimax4j.solver.internal.Vectors;

/** One point in every row, each with its gradient, its payoff and its own step size. */
final class Climbers {
  final double[] y;
  final double[] gradient;

  /** -∞ where the row is undefined. */
  final double[] payoff;

  /** 0 where the row has yet to take a step. */
  final double[] step;

  private final RowIndex index;

  Climbers(RowIndex index) {
    this.index = index;
    y = new double[index.at.length];
    gradient = y.clone();
    payoff = new double[index.rows];
    step = payoff.clone();
  }

  /** Takes the points and step sizes of all rows, which are then due to be evaluated. */
  void placeAs(Climbers other) {
    Vectors.copy(other.y, y);
    Vectors.copy(other.step, step);
  }

  /** Takes one row as it stands. */
  void take(Climbers other, int row) {
    for (int k = index.start[row]; k < index.start[row + 1]; k++) {
      int i = index.at[k];
      y[i] = other.y[i];
      gradient[i] = other.gradient[i];
    }
    payoff[row] = other.payoff[row];
    step[row] = other.step[row];
  }
}
