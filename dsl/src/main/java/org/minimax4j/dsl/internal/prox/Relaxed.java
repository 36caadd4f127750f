package org.minimax4j.dsl.internal.prox;

import org.jspecify.annotations.Nullable;

/**
 * Any piece plus one more term, by a root search on that term's multiplier.
 *
 * @param multiplier the added term
 * @param rest the piece inside
 * @param share the part of the term's tolerance at which the search stops. It is smaller further
 *     in, so that an outer set accepts what an inner set with the same boundary returns.
 */
record Relaxed(Multiplier multiplier, Piece rest, double share) implements Piece {
  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    Search search = scratch.takeSearch();
    search.run(this, z, step, metric);
    scratch.giveSearch(search);
  }
}
