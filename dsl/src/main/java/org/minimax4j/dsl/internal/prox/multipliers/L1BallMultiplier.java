package org.minimax4j.dsl.internal.prox.multipliers;

import java.util.Arrays;
import org.minimax4j.dsl.internal.prox.core.AffinePrecomposition;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;

/**
 * The multiplier of an l1 ball around coordinatewise terms. It adds one kink to each coordinate, so
 * z(m) is the median of the kink and the proxes with either of its slopes.
 */
public final class L1BallMultiplier implements SetMultiplier {
  private final AffinePrecomposition placed;
  private final int[] at;
  private final double[] slope;
  private final double[] center;
  private final double unit;

  public L1BallMultiplier(Placement term, int dimension) {
    placed = new AffinePrecomposition(term, dimension);
    at = term.indices();
    unit = Math.max(ArrayMath.maxAbs(term.scale()), Double.MIN_NORMAL);
    slope = Arrays.stream(term.scale()).map(scale -> Math.abs(scale) / unit).toArray();
    center = new double[at.length];
    Arrays.setAll(center, k -> slope[k] == 0 ? 0 : term.center(k));
  }

  @Override
  public void relax(
      ProxOperator rest, double m, double[] z, double step, double[] metric, Scratch scratch) {
    double[] raised = scratch.copy(z);
    for (int k = 0; k < at.length; k++) {
      double move = m / metric[at[k]] * slope[k];
      z[at[k]] -= move;
      raised[at[k]] += move;
    }
    rest.prox(z, step, metric, scratch);
    rest.prox(raised, step, metric, scratch);
    for (int k = 0; k < at.length; k++) {
      z[at[k]] = Math.max(z[at[k]], Math.min(raised[at[k]], center[k]));
    }
    scratch.give(raised);
  }

  @Override
  public AffinePrecomposition placed() {
    return placed;
  }

  @Override
  public double guess(double[] z, double excess, double[] metric, Scratch scratch) {
    double dualCurvature = 0;
    for (int k = 0; k < at.length; k++) {
      dualCurvature += slope[k] * slope[k] / metric[at[k]];
    }
    return excess / unit / dualCurvature;
  }
}
