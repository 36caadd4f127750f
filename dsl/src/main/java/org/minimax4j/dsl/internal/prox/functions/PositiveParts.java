package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.PiecewiseQuadratic;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;

/** {@code Σ max(0, u_k)}. Its prox lowers an entry by the step, but not past 0. */
public record PositiveParts() implements SeparableTerm {
  private static final PiecewiseQuadratic POSITIVE_PART = new PiecewiseQuadratic(0, 1, 0);

  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.add(POSITIVE_PART, placement, entry);
  }
}
