package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.PiecewiseQuadratic;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;

/** {@code Σ max(0, 1 - u_k)}. Its prox raises an entry by the step, but not past 1. */
public record Hinge() implements SeparableTerm {
  private static final PiecewiseQuadratic NEGATIVE_PART = new PiecewiseQuadratic(-1, 0, 0);

  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.add(
        NEGATIVE_PART, placement.weight(), placement.scale()[entry], placement.shift()[entry] - 1);
  }
}
