package org.minimax4j.dsl.internal.prox.multipliers;

import java.util.Arrays;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * Chooses the sets whose multipliers move, and the Newton step on the {@link DualFunction} for
 * them.
 *
 * <p>The linear solver is that of Hestenes and Stiefel, "Methods of conjugate gradients for solving
 * linear systems" (1952).
 */
final class NewtonStep {
  private static final double[] NONE = {};
  private static final int MANY_CROSSINGS = 8;
  private static final int FEW_PRODUCTS = 20;
  private static final int MOST_PRODUCTS = 200;

  private final DualFunction dual;
  private final Scratch scratch;
  private SmoothMultiplier[] sets = {};
  private int dimension;
  private double[] multipliers = NONE;
  private double[] gradient = NONE;
  private double[] violation = NONE;
  private double[] direction = NONE;

  /** A bound on the Hessian's diagonal, which is 0 for a set outside the working set. */
  private double[] diagonal = NONE;

  NewtonStep(DualFunction dual, Scratch scratch) {
    this.dual = dual;
    this.scratch = scratch;
  }

  /** Starts on the dual, which is open. */
  void open(SmoothMultiplier[] allSets, int coordinates) {
    sets = allSets;
    dimension = coordinates;
    multipliers = dual.multipliers();
    gradient = dual.gradient();
    violation = dual.violation();
    direction = scratch.take(sets.length);
    diagonal = scratch.take(sets.length);
  }

  void close() {
    scratch.give(diagonal);
    scratch.give(direction);
  }

  double[] direction() {
    return direction;
  }

  /**
   * Takes the sets with a multiplier, and of the worst violated others as many as do not overlap.
   * Returns false if the multipliers are optimal already.
   */
  boolean chooseWorkingSet() {
    dual.measureEffectiveMetric();
    boolean optimal = true;
    double worst = 0;
    for (int j = 0; j < sets.length; j++) {
      boolean active = dual.isActive(j);
      boolean wrong = (active ? Math.abs(violation[j]) : violation[j]) > 0.5;
      optimal &= !wrong;
      diagonal[j] = active || wrong ? dual.dualCurvature(sets[j]) : 0;
      direction[j] = wrong && !active ? gradient[j] / Math.sqrt(diagonal[j]) : 0;
      worst = Math.max(worst, direction[j]);
    }
    double[] claimed = scratch.take(dimension);
    Arrays.fill(claimed, 0);
    for (int j = 0; j < sets.length; j++) {
      if (direction[j] > 0 && !(direction[j] >= worst / 2 && claim(sets[j].support(), claimed))) {
        diagonal[j] = 0;
      }
    }
    scratch.give(claimed);
    return !optimal && Vectors.isFinite(gradient);
  }

  private static boolean claim(int[] coordinates, double[] claimed) {
    for (int i : coordinates) {
      if (claimed[i] != 0) {
        return false;
      }
    }
    for (int i : coordinates) {
      claimed[i] = 1;
    }
    return true;
  }

  /** A multiplier that must grow by orders of magnitude before z moves needs its own search. */
  void keepWorstOnly() {
    int worst = -1;
    for (int j = 0; j < sets.length; j++) {
      if (diagonal[j] > 0 && (worst < 0 || Math.abs(violation[j]) > Math.abs(violation[worst]))) {
        worst = j;
      }
    }
    for (int j = 0;
        worst >= 0 && Math.abs(violation[worst]) > 1 / DualFunction.PROBE && j < sets.length;
        j++) {
      diagonal[j] = j == worst ? diagonal[j] : 0;
    }
  }

  /**
   * A step ends where the first multiplier reaches 0. If many would, they are all sent to 0
   * together and the others solved for again, unless that fails to ascend.
   */
  void chooseDirection() {
    do {
      Arrays.fill(direction, 0);
      solveNewton();
      // Differences across a kink can spoil the step; the scaled gradient always ascends.
      if (!(Vectors.dot(direction, gradient) > 0)) {
        for (int j = 0; j < sets.length; j++) {
          direction[j] = diagonal[j] == 0 ? 0 : gradient[j] / diagonal[j];
        }
      }
    } while (dropBlocked());
    if (countCrossings() < MANY_CROSSINGS) {
      return;
    }
    double[] careful = scratch.copy(direction);
    do {
      for (int j = 0; j < sets.length; j++) {
        if (crossesZero(j)) {
          diagonal[j] = 0;
          direction[j] = -multipliers[j];
        }
      }
      solveNewton();
    } while (countCrossings() > 0);
    if (!(Vectors.dot(direction, gradient) > 0)) {
      Vectors.copy(careful, direction);
    }
    scratch.give(careful);
  }

  private boolean crossesZero(int j) {
    return multipliers[j] + direction[j] < 0 && !sets[j].isEquality();
  }

  private int countCrossings() {
    int count = 0;
    for (int j = 0; j < sets.length; j++) {
      count += crossesZero(j) ? 1 : 0;
    }
    return count;
  }

  /** Takes out the sets whose multiplier the step would push below 0 at once. */
  private boolean dropBlocked() {
    boolean dropped = false;
    for (int j = 0; j < sets.length; j++) {
      if (direction[j] < 0 && multipliers[j] == 0 && !sets[j].isEquality()) {
        diagonal[j] = 0;
        dropped = true;
      }
    }
    return dropped;
  }

  /** Improves the direction on the working set, by preconditioned conjugate gradients. */
  private void solveNewton() {
    double[] residual = scratch.copy(gradient);
    double[] conjugate = scratch.take(sets.length);
    double[] product = scratch.take(sets.length);
    if (!ArrayMath.allEqual(direction, 0)) {
      dual.multiply(direction, diagonal, product);
      Vectors.addScaled(residual, -1, product, residual);
    }
    Arrays.fill(conjugate, 0);
    double first = scaledSquares(residual);
    double squares = first;
    double carried = 0;
    for (int i = 0; i < Math.min(2 * sets.length, MOST_PRODUCTS); i++) {
      for (int j = 0; j < sets.length; j++) {
        conjugate[j] = diagonal[j] == 0 ? 0 : residual[j] / diagonal[j] + carried * conjugate[j];
      }
      dual.multiply(conjugate, diagonal, product);
      double length = squares / Vectors.dot(conjugate, product);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Vectors.addScaled(direction, length, conjugate, direction);
      Vectors.addScaled(residual, -length, product, residual);
      carried = scaledSquares(residual) / squares;
      squares *= carried;
      // Solving to rounding pays for a few sets, whose dual may be very badly conditioned.
      boolean cheap = dual.isSeparable() && i < FEW_PRODUCTS;
      if (squares <= (cheap ? 0x1p-80 : DualFunction.PROBE) * first) {
        break;
      }
    }
    scratch.give(product);
    scratch.give(conjugate);
    scratch.give(residual);
  }

  private double scaledSquares(double[] residual) {
    double sum = 0;
    for (int j = 0; j < sets.length; j++) {
      sum += diagonal[j] == 0 ? 0 : residual[j] * (residual[j] / diagonal[j]);
    }
    return sum;
  }
}
