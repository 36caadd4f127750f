package org.minimax4j.solver.internal.method.multipliers;

import java.util.Arrays;
import java.util.BitSet;
import org.minimax4j.solver.internal.driver.Run;

/**
 * How far y is from a best response to x, at the end of a round.
 *
 * <p>y maximises F(x, ·) less {@code <e, ·>}, where e is the anchor's slope. So no y' gains more
 * than {@code <e, y' - y>}, and a long prox step finds the y' that gains most. A row that this step
 * does not bring to a bound is open: it is a constraint, and e is its violation.
 */
final class DualResidual {
  /** The long step, as a multiple of the penalties. */
  private static final double LONG_STEP = 0x1p27;

  /** A step that moves y by less than this share of it is too near its rounding to give e. */
  private static final double VISIBLE = 1e-4;

  /** The factor by which the penalties fall short of that, or 1. */
  final double shortfall;

  /** e. */
  final double[] violations;

  final BitSet open = new BitSet();

  /** A best response in the rows that are not open, or else y. */
  final double[] response;

  /** What a best response gains in the rows that are not open. */
  final double gap;

  /** What the violations of the open rows are worth at the present multipliers. */
  final double worth;

  /** {@code Σ |y_j ∂f/∂y_j| + |q(y)|}: the size of y's part in the objective. */
  final double size;

  /** {@code ||y - c||}, with each row in its own units. */
  final double move;

  DualResidual(Anchor anchor, double[] y, double[] rows, double[] rowSizes, double penalty) {
    violations = new double[y.length];
    double work = 0;
    double speed = 0;
    for (int j = anchor.free; j < y.length; j++) {
      violations[j] = anchor.slope(y, j);
      work += Math.abs(y[j] * rows[j]);
      speed += rows[j] / anchor.weights[j] * rows[j];
    }
    shortfall = speed > 0 ? Math.min(Run.RUNAWAY_VALUE, Math.max(1, VISIBLE * work / speed)) : 1;
    double[] far = new double[y.length];
    if (shortfall > 1) {
      anchor.respond(y, rows, shortfall, far);
      Arrays.setAll(violations, j -> anchor.weights[j] * (far[j] - y[j]) / shortfall);
    }
    double longStep = LONG_STEP * shortfall;
    anchor.respond(y, rows, longStep, far);
    double closedSum = 0;
    double openSum = 0;
    double squares = 0;
    for (int j = anchor.free; j < y.length; j++) {
      double step = Math.abs(violations[j]) / anchor.weights[j];
      double distance = Math.abs(far[j] - y[j]);
      open.set(j, step > 0 && !(distance < 0.1 * longStep * step));
      if (open.get(j)) {
        openSum += Math.abs(violations[j] * y[j]);
      } else {
        closedSum += Math.abs(violations[j]) * distance;
      }
      squares += Math.pow(step * rowSizes[j], 2);
    }
    Arrays.setAll(far, j -> open.get(j) ? y[j] : far[j]);
    response = anchor.q.isFeasible(far) ? far : y.clone();
    gap = closedSum;
    worth = openSum;
    size = work + Math.abs(penalty);
    move = Math.sqrt(squares);
  }
}
