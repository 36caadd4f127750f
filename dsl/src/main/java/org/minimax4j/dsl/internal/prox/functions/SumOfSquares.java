package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.PiecewiseQuadratic;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;

/** {@code Σ u_k²}. Its prox divides by {@code 1 + 2 step}. */
public record SumOfSquares() implements SeparableTerm {
  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.add(PiecewiseQuadratic.SQUARE, placement, entry);
  }
}
