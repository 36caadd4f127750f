package org.minimax4j.dsl.internal.prox.calculus;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.ScalarSum;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;

/** The coordinatewise terms, listed by coordinate. */
final class Incidence {
  private final List<Placement> terms;
  private final int[] start;
  private final int[] term;
  private final int[] entry;
  private final ScalarSumBuilder builder = new ScalarSumBuilder();

  Incidence(int dimension, List<Placement> terms) {
    this.terms = terms;
    start = new int[dimension + 1];
    for (Placement placement : terms) {
      for (int i : placement.indices()) {
        start[i]++;
      }
    }
    for (int i = 0; i < dimension; i++) {
      start[i + 1] = Math.addExact(start[i + 1], start[i]);
    }
    term = new int[start[dimension]];
    entry = new int[term.length];
    for (int j = terms.size() - 1; j >= 0; j--) {
      int[] indices = terms.get(j).indices();
      for (int k = 0; k < indices.length; k++) {
        int slot = --start[indices[k]];
        term[slot] = j;
        entry[slot] = k;
      }
    }
  }

  Stream<Placement> termsOn(int coordinate) {
    return Arrays.stream(term, start[coordinate], start[coordinate + 1]).mapToObj(terms::get);
  }

  /** Returns the sum of the terms on a coordinate, or refuses it. */
  ScalarSum sum(int coordinate) {
    for (int slot = start[coordinate]; slot < start[coordinate + 1]; slot++) {
      Placement placement = terms.get(term[slot]);
      ((SeparableTerm) placement.function()).addTo(builder, placement, entry[slot]);
    }
    ScalarSum sum = builder.finish();
    if (sum == null) {
      throw Refusals.empty(termsOn(coordinate));
    }
    if (!sum.isFinite()) {
      throw Refusals.overflow(termsOn(coordinate));
    }
    return sum;
  }
}
