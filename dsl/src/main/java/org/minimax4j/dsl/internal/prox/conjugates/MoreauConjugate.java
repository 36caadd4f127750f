package org.minimax4j.dsl.internal.prox.conjugates;

import java.util.Arrays;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * The conjugate of a term of which only the value and the prox are known. Moreau's identity gives
 * {@code prox_(t h*)(v) = v - t prox_(h/t)(v/t)}, and the proximal point method gives the value.
 *
 * <p>See Parikh and Boyd, "Proximal algorithms" (2014), sections 2.5 and 4.1.
 */
record MoreauConjugate(ProximableTerm term) implements ProximableTerm {
  /** The search for the value lengthens its step by this factor, from the first to the last. */
  private static final double GROWTH = 16;

  private static final double FIRST_STEP = 0x1p-40;
  private static final double LAST_STEP = 0x1p200;

  /** A point this close to a subgradient of h, as a share of its size, is in the domain. */
  private static final double NEAR = 0x1p-46;

  @Override
  public void check(int rows, int columns) {
    term.check(rows, columns);
  }

  @Override
  public boolean hasDomain() {
    return true;
  }

  /** Climbs {@code <u, z> - h(z)} until its slope is gone, or else returns +∞. */
  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    double[] z = scratch.take(u.length);
    double[] before = scratch.take(u.length);
    double slack = NEAR * (Vectors.norm(u) + Vectors.norm(shift)) + Vectors.PROJECTION_STEP;
    double value = Double.POSITIVE_INFINITY;
    Arrays.fill(z, 0);
    for (double step = FIRST_STEP; step <= LAST_STEP; step *= GROWTH) {
      Vectors.copy(z, before);
      Vectors.addScaled(before, step, u, z);
      if (!Vectors.isFinite(z)) {
        break;
      }
      term.prox(z, step, scratch);
      if (Vectors.distance(z, before) + Vectors.EPSILON * Vectors.norm(z) <= step * slack) {
        Arrays.fill(before, 0);
        value = Vectors.dot(u, z) - term.value(z, before, scratch);
        break;
      }
    }
    scratch.give(before);
    scratch.give(z);
    return value;
  }

  /** The first difference may be all rounding; projecting it brings it into the domain. */
  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    subtractProx(u, Math.max(step, Vectors.PROJECTION_STEP), scratch);
    subtractProx(u, Vectors.PROJECTION_STEP, scratch);
  }

  private void subtractProx(double[] u, double step, Scratch scratch) {
    double[] z = scratch.take(u.length);
    Arrays.setAll(z, i -> u[i] / step);
    if (Vectors.isFinite(z)) {
      term.prox(z, 1 / step, scratch);
    } else {
      Arrays.fill(z, Double.NaN);
    }
    Arrays.setAll(u, i -> z[i] == u[i] / step ? 0 : u[i] - step * z[i]);
    scratch.give(z);
  }

  /**
   * The slope of h* is the maximiser z, of which nothing is known, so no proof can use the value.
   */
  @Override
  public double sensitivity(int size) {
    return Double.MAX_VALUE;
  }
}
