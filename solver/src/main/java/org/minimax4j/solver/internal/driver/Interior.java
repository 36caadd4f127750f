package org.minimax4j.solver.internal.driver;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;

/** Ways from the boundary of a term's domain into it, found through the prox alone. */
final class Interior {
  /** Where no constraint marks the inside, it may lie either way, so there are two to try. */
  static final int SIDES = 2;

  private final double[][] anchors = new double[SIDES][];

  /** Each anchor is a mean of projections from opposite sides, at the size of a given point. */
  Interior(Proximable term, double[] near) {
    double size = 1 + 2 * Arrays.stream(near).map(Math::abs).max().orElse(0);
    SplittableRandom random = new SplittableRandom(0);
    for (int side = 0; side < SIDES; side++) {
      double[] direction = random.doubles(near.length, size, 2 * size).toArray();
      double[] anchor = new double[near.length];
      double[] probe = new double[near.length];
      for (double reach : new double[] {0, 2, -1}) {
        Vectors.scale(side == 0 ? reach : -reach, direction, probe);
        if (probe.length > 0) {
          term.prox(probe, Vectors.PROJECTION_STEP, probe);
        }
        Vectors.addScaled(anchor, 1.0 / 3, probe, anchor);
      }
      anchors[side] = anchor;
    }
  }

  /** Returns the point that is a share of the way from a feasible one to an anchor. */
  double[] toward(double[] from, int side, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, i -> from[i] + share * (anchors[side][i] - from[i]));
    return point;
  }
}
