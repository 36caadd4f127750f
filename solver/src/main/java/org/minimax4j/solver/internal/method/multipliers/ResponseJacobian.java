package org.minimax4j.solver.internal.method.multipliers;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.minimax4j.solver.internal.Vectors;

/**
 * The derivative of the anchored maximiser in its slope, as a diagonal less one outer product for
 * each joint block of q. That covers separable terms, simplices, l1 balls and planes. One
 * difference gives it, and a second shows whether it holds.
 */
final class ResponseJacobian {
  /** The length of a difference, beside that of y. */
  private static final double DIFFERENCE = 0x1p-26;

  /** The share of a difference that its rounding may account for. */
  private static final double MISFIT = 1e-4;

  /** The diagonal. */
  final double[] diagonal;

  /** For each block, the vector of its outer product. It is 0 off the blocks. */
  final double[] normals;

  private final Anchor anchor;
  private final double[][] directions;
  private final double[] push;
  private final double[] moved;

  ResponseJacobian(Anchor anchor) {
    this.anchor = anchor;
    int size = anchor.center.length;
    SplittableRandom random = new SplittableRandom(0);
    directions = new double[2][size];
    for (double[] direction : directions) {
      Arrays.setAll(direction, j -> random.nextDouble(1, 2));
    }
    diagonal = new double[size];
    normals = new double[size];
    push = new double[size];
    moved = new double[size];
  }

  /** Measures at a slope and its maximiser, and returns whether the form holds. */
  boolean measure(double[] slope, double[] y) {
    differ(slope, y, directions[0]);
    for (int j = 0; j < y.length; j++) {
      double share = moved[j] == 0 ? 0 : moved[j] * anchor.weights[j] / push[j];
      boolean free = moved[j] != 0 && (!anchor.q.isAlone(j) || Math.abs(share - 1) < MISFIT);
      diagonal[j] = moved[j] == 0 ? 0 : (free ? 1 : Math.max(0, share)) / anchor.weights[j];
    }
    if (anchor.q.isSeparable()) {
      return Vectors.isFinite(diagonal);
    }
    anchor.q.joint.forEach(this::findNormal);
    differ(slope, y, directions[1]);
    return anchor.q.joint.stream().allMatch(this::fits);
  }

  /** Pushes y the way that it points, which keeps it on its face and stirs every constraint. */
  private void differ(double[] slope, double[] y, double[] direction) {
    double energy = 0;
    int count = 0;
    for (int j = 0; j < y.length; j++) {
      energy += anchor.weights[j] * y[j] * y[j];
      count += y[j] == 0 ? 0 : 1;
    }
    double length = DIFFERENCE * Math.sqrt(energy / Math.max(1, count));
    for (int j = 0; j < y.length; j++) {
      double size = length * Math.sqrt(anchor.weights[j]) + DIFFERENCE * Math.abs(slope[j]);
      moved[j] = slope[j] + Math.copySign(size * direction[j], y[j]);
      push[j] = moved[j] - slope[j];
    }
    anchor.respond(anchor.center, moved, 1, moved);
    Vectors.addScaled(moved, -1, y, moved);
  }

  /** What the diagonal leaves unexplained is the normal, as in a symmetric rank-one update. */
  private void findNormal(int[] block) {
    double along = 0;
    double whole = 0;
    for (int j : block) {
      normals[j] = diagonal[j] * push[j] - moved[j];
      along += normals[j] * push[j];
      whole += diagonal[j] * push[j] * push[j];
    }
    double scale = along > MISFIT * whole ? 1 / Math.sqrt(along) : 0;
    for (int j : block) {
      normals[j] *= scale;
    }
  }

  private boolean fits(int[] block) {
    double along = 0;
    for (int j : block) {
      along += normals[j] * push[j];
    }
    for (int j : block) {
      double expected = diagonal[j] * push[j] - normals[j] * along;
      if (!(Math.abs(moved[j] - expected) * anchor.weights[j] <= MISFIT * Math.abs(push[j]))) {
        return false;
      }
    }
    return true;
  }
}
