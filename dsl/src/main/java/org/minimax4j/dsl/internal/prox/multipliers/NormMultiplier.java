package org.minimax4j.dsl.internal.prox.multipliers;

import org.minimax4j.dsl.internal.prox.core.AffinePrecomposition;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/** A Euclidean norm as the quadratic with the same gradient at the solution. */
public final class NormMultiplier implements LagrangeMultiplier {
  private final AffinePrecomposition norm;
  private final DiagonalQuadratic quadratic;
  private final double weight;

  public NormMultiplier(Placement term, int dimension) {
    norm = new AffinePrecomposition(term.withWeight(1), dimension);
    quadratic = new DiagonalQuadratic(term);
    weight = term.weight() * quadratic.unit();
  }

  @Override
  public void relax(
      ProxOperator rest, double m, double[] z, double step, double[] metric, Scratch scratch) {
    quadratic.fold(m, z, metric);
    rest.prox(z, step, metric, scratch);
    if (m >= LIMIT) {
      quadratic.snapToCenter(z);
    }
  }

  @Override
  public double excess(double[] z, double m, double step, Scratch scratch) {
    return step * weight - (m == 0 ? 0 : m * distance(z, scratch));
  }

  @Override
  public double tolerance(double[] z, double step, Scratch scratch) {
    return ConvexSet.relativeTolerance(quadratic.support().length) * step * weight;
  }

  @Override
  public double guess(double[] z, double excess, double[] metric, Scratch scratch) {
    return excess / distance(z, scratch);
  }

  private double distance(double[] z, Scratch scratch) {
    return Vectors.isFinite(z) ? norm.value(z, scratch) / quadratic.unit() : Double.NaN;
  }
}
