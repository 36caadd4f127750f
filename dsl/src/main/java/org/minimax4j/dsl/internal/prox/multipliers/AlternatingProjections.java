package org.minimax4j.dsl.internal.prox.multipliers;

import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * Brings a point that is barely outside a {@link IntersectionProx} inside, by projecting on each
 * set in turn. Newton's method may stall there: its differences reach across kinks that are closer
 * than they are long.
 *
 * <p>See Bauschke and Borwein, "On projection algorithms for solving convex feasibility problems"
 * (1996).
 */
final class AlternatingProjections {
  /** Sets that meet at an angle a take about 1/a² sweeps for each digit. */
  private static final int MOST_SWEEPS = 20_000;

  /** Relative to z. A longer move is well within the reach of differences. */
  private static final double LONGEST_MOVE = 0x1p-13;

  private AlternatingProjections() {}

  /** Moves z, a point of the rest's domain, into the sets. Leaves it outside if it is not near. */
  static void finish(SmoothMultiplier[] sets, ProxOperator rest, double[] z, Scratch scratch) {
    double longest = LONGEST_MOVE * Vectors.norm(z);
    boolean near = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && near && !isInside(sets, z, scratch); sweep++) {
      for (SmoothMultiplier set : sets) {
        near &= violation(set, z, scratch) <= 0.5 || project(set, z, longest, scratch);
      }
      rest.prox(z, 0, null, scratch);
    }
  }

  private static boolean isInside(SmoothMultiplier[] sets, double[] z, Scratch scratch) {
    for (SmoothMultiplier set : sets) {
      if (violation(set, z, scratch) > 1) {
        return false;
      }
    }
    return true;
  }

  /** Returns how many tolerances z is outside a set. */
  private static double violation(SmoothMultiplier set, double[] z, Scratch scratch) {
    double excess = set.excess(z, 0, 0, scratch);
    return (set.isEquality() ? Math.abs(excess) : excess) / set.tolerance(z, 0, scratch);
  }

  /** Projects on the tangent plane, which from so near is the boundary, unless that is too far. */
  private static boolean project(SmoothMultiplier set, double[] z, double most, Scratch scratch) {
    int[] at = set.support();
    double gradientNorm = 0;
    for (int k = 0; k < at.length; k++) {
      gradientNorm = Math.hypot(gradientNorm, set.gradient(z, k));
    }
    double distance = set.constraint(set.excess(z, 0, 0, scratch)) / gradientNorm;
    boolean near = Math.abs(distance) <= most;
    for (int k = 0; near && k < at.length; k++) {
      z[at[k]] -= distance * (set.gradient(z, k) / gradientNorm);
    }
    return near;
  }
}
