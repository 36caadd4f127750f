package org.minimax4j.dsl.internal.prox;

import java.util.Arrays;

/** The multiplier of a half-space or hyperplane, which moves v along the normal. */
final class PlaneMultiplier implements SmoothMultiplier {
  private final Site site;
  private final int[] at;
  private final double[] normal;
  private final double unit;
  private final boolean equality;

  PlaneMultiplier(Placement term, int dimension) {
    Plane plane = (Plane) term.family();
    site = new Site(term, dimension);
    at = term.indices();
    unit = Math.max(Loops.largestSize(term.scale()), Double.MIN_NORMAL);
    normal = new double[at.length];
    Arrays.setAll(normal, k -> plane.normal()[k] * (term.scale()[k] / unit));
    equality = plane.isEquality();
  }

  @Override
  public void fold(double m, double[] v, double[] metric) {
    for (int k = 0; k < at.length; k++) {
      v[at[k]] -= m / metric[at[k]] * normal[k];
    }
  }

  @Override
  public Site site() {
    return site;
  }

  @Override
  public double guess(double[] z, double excess, double[] metric, Scratch scratch) {
    return Math.abs(constraint(excess)) / compliance(z, metric);
  }

  @Override
  public boolean isEquality() {
    return equality;
  }

  @Override
  public double constraint(double excess) {
    return excess / unit;
  }

  @Override
  public int[] support() {
    return at;
  }

  @Override
  public double gradient(double[] z, int k) {
    return normal[k];
  }
}
