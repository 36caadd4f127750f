package org.minimax4j.dsl.internal.prox.multipliers;

import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;

/**
 * Any prox plus one more term, by a root search on that term's multiplier.
 *
 * @param multiplier the added term
 * @param rest the prox inside
 * @param share the part of the term's tolerance at which the search stops. It is smaller further
 *     in, so that an outer set accepts what an inner set with the same boundary returns.
 */
public record LagrangianProx(LagrangeMultiplier multiplier, ProxOperator rest, double share)
    implements ProxOperator {
  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    MultiplierSearch search = scratch.takeSolver(MultiplierSearch.class, MultiplierSearch::new);
    search.run(this, z, step, metric);
    scratch.giveSolver(search);
  }
}
