package org.minimax4j.solver.internal.driver;

import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;

/**
 * Measures {@code dist(0, gradient + ∂h(z))} with a prox step of its own choosing. A solver's own
 * step will not do: a tiny one rounds to no movement, and a huge one is cut short by the domain.
 */
public final class Residual {
  /** The probe's length relative to z: far above rounding, and far below the domain's features. */
  private static final double PROBE = 0x1p-20;

  /** The size assumed for a z near 0. */
  private static final double LEAST_SIZE = 0x1p-10;

  private Residual() {}

  /** Returns the residual, or +∞ if the gradient is not finite. */
  public static double of(Proximable h, double[] z, double[] gradient, double tolerance) {
    double step =
        PROBE * Math.max(Vectors.norm(z), LEAST_SIZE) / Math.max(Vectors.norm(gradient), tolerance);
    if (!(step > 0 && Double.isFinite(step))) {
      return Double.POSITIVE_INFINITY;
    }
    double[] moved = new double[z.length];
    Vectors.addScaled(z, -step, gradient, moved);
    h.prox(moved, step, moved);
    return Vectors.distance(moved, z) / step;
  }
}
