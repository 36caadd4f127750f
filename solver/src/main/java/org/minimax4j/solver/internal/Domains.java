package org.minimax4j.solver.internal;

import org.minimax4j.solver.Proximable;

/** Points in the domain of a convex term, found through its prox alone. */
public final class Domains {
  private Domains() {}

  /** Returns the feasible point nearest 0. */
  public static double[] nearestZero(Proximable term) {
    double[] point = new double[term.dimension()];
    if (!Double.isFinite(term.value(point))) {
      term.prox(point, Vectors.PROJECTION_STEP, point);
    }
    return point;
  }
}
