package org.minimax4j.dsl.internal.prox;

/** {@code Σ u_k²}. Its prox divides by {@code 1 + 2 step}. */
record Ridge() implements Coordinatewise {
  @Override
  public void addTo(ScalarBuilder sum, Placement placement, int entry) {
    sum.add(Corner.SQUARE, placement, entry);
  }
}
