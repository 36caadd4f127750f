package org.minimax4j.dsl.internal.prox;

import org.minimax4j.solver.internal.Vectors;

/** A Euclidean norm as the quadratic with the same gradient at the solution. */
final class NormMultiplier implements Multiplier {
  private final Site norm;
  private final Spring spring;
  private final double weight;

  NormMultiplier(Placement term, int dimension) {
    norm = new Site(term.withWeight(1), dimension);
    spring = new Spring(term);
    weight = term.weight() * spring.unit();
  }

  @Override
  public void relax(
      Piece rest, double m, double[] z, double step, double[] metric, Scratch scratch) {
    spring.fold(m, z, metric);
    rest.prox(z, step, metric, scratch);
    if (m >= LIMIT) {
      spring.snap(z);
    }
  }

  @Override
  public double excess(double[] z, double m, double step, Scratch scratch) {
    return step * weight - (m == 0 ? 0 : m * distance(z, scratch));
  }

  @Override
  public double tolerance(double[] z, double step, Scratch scratch) {
    return Region.relativeTolerance(spring.support().length) * step * weight;
  }

  @Override
  public double guess(double[] z, double excess, double[] metric, Scratch scratch) {
    return excess / distance(z, scratch);
  }

  private double distance(double[] z, Scratch scratch) {
    return Vectors.isFinite(z) ? norm.value(z, scratch) / spring.unit() : Double.NaN;
  }
}
