package org.minimax4j.dsl.internal.prox;

import java.util.Arrays;

/**
 * The multiplier of an l1 ball around coordinatewise terms. It adds one corner to each coordinate,
 * so z(m) is the median of the corner and the proxes with either of its slopes.
 */
final class L1BallMultiplier implements RegionMultiplier {
  private final Site site;
  private final int[] at;
  private final double[] slope;
  private final double[] center;
  private final double unit;

  L1BallMultiplier(Placement term, int dimension) {
    site = new Site(term, dimension);
    at = term.indices();
    unit = Math.max(Loops.largestSize(term.scale()), Double.MIN_NORMAL);
    slope = Arrays.stream(term.scale()).map(scale -> Math.abs(scale) / unit).toArray();
    center = new double[at.length];
    Arrays.setAll(center, k -> slope[k] == 0 ? 0 : term.center(k));
  }

  @Override
  public void relax(
      Piece rest, double m, double[] z, double step, double[] metric, Scratch scratch) {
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
  public Site site() {
    return site;
  }

  @Override
  public double guess(double[] z, double excess, double[] metric, Scratch scratch) {
    double compliance = 0;
    for (int k = 0; k < at.length; k++) {
      compliance += slope[k] * slope[k] / metric[at[k]];
    }
    return excess / unit / compliance;
  }
}
