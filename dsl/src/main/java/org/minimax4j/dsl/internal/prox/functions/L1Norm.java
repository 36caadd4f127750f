package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;

/** {@code Σ |u_k|}. Its prox is the soft threshold. */
public record L1Norm() implements SeparableTerm {
  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.addAbsolute(placement.weight(), placement.scale()[entry], placement.shift()[entry]);
  }
}
