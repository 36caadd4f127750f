package org.minimax4j.dsl.internal.prox.multipliers;

import org.minimax4j.dsl.internal.prox.core.AffinePrecomposition;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.sets.Ball;

/**
 * The multiplier of a ball or an ellipsoid, which draws v to the centre and shortens the step.
 *
 * <p>The search is on the reciprocal of the distance, as in Moré and Sorensen, "Computing a trust
 * region step" (1983).
 */
public final class BallMultiplier implements SmoothMultiplier {
  private final AffinePrecomposition placed;
  private final DiagonalQuadratic quadratic;
  private final double radius;

  public BallMultiplier(Placement term, int dimension) {
    placed = new AffinePrecomposition(term, dimension);
    quadratic = new DiagonalQuadratic(term);
    radius = ((Ball) term.function()).radius();
  }

  @Override
  public void fold(double m, double[] v, double[] metric) {
    quadratic.fold(m, v, metric);
  }

  @Override
  public AffinePrecomposition placed() {
    return placed;
  }

  @Override
  public double guess(double[] z, double excess, double[] metric, Scratch scratch) {
    return excess / radius * quadratic.doublingMultiplier(metric);
  }

  /** The reciprocal of the distance is linear in m if the ball is alone. */
  @Override
  public double linearize(double excess) {
    return excess / Math.max(excess + radius, radius / 16);
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double constraint(double excess) {
    return excess / quadratic.unit() * ((excess / 2 + radius) / quadratic.unit());
  }

  @Override
  public int[] support() {
    return quadratic.support();
  }

  @Override
  public double gradient(double[] z, int k) {
    return quadratic.gradient(z, k);
  }
}
