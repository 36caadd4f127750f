package org.minimax4j.dsl.internal.prox.multipliers;

import java.util.Arrays;
import org.minimax4j.dsl.internal.prox.core.AffinePrecomposition;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.sets.Plane;

/** The multiplier of a half-space or hyperplane, which moves v along the normal. */
public final class PlaneMultiplier implements SmoothMultiplier {
  private final AffinePrecomposition placed;
  private final int[] at;
  private final double[] normal;
  private final double unit;
  private final boolean equality;

  public PlaneMultiplier(Placement term, int dimension) {
    Plane plane = (Plane) term.function();
    placed = new AffinePrecomposition(term, dimension);
    at = term.indices();
    unit = Math.max(ArrayMath.maxAbs(term.scale()), Double.MIN_NORMAL);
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
  public AffinePrecomposition placed() {
    return placed;
  }

  @Override
  public double guess(double[] z, double excess, double[] metric, Scratch scratch) {
    return Math.abs(constraint(excess)) / dualCurvature(z, metric);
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
