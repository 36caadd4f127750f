package org.minimax4j.solver.internal;

import java.util.function.ToDoubleFunction;

/** Points in the domain of a convex term, found through its value and prox alone. */
public final class Domains {
  private Domains() {}

  /** Returns the feasible point nearest 0. */
  public static double[] nearestZero(
      int dimension, ToDoubleFunction<double[]> value, BallProx.Prox prox) {
    double[] point = new double[dimension];
    if (!Double.isFinite(value.applyAsDouble(point))) {
      prox.prox(point, Vectors.PROJECTION_STEP, point);
    }
    return point;
  }
}
