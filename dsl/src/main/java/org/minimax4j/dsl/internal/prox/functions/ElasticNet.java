package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.PiecewiseQuadratic;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.solver.internal.Require;

/** {@code l1Weight Σ |u_k| + l2Weight Σ u_k²}. Its prox thresholds, then divides. */
public record ElasticNet(double l1Weight, double l2Weight) implements SeparableTerm {
  public ElasticNet {
    Require.nonnegative("l1Weight", l1Weight);
    Require.nonnegative("l2Weight", l2Weight);
  }

  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    double scale = placement.scale()[entry];
    double shift = placement.shift()[entry];
    sum.addAbsolute(placement.weight() * l1Weight, scale, shift);
    sum.add(PiecewiseQuadratic.SQUARE, placement.weight() * l2Weight, scale, shift);
  }
}
