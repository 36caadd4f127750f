package org.minimax4j.dsl.internal.prox;

/** {@code Σ max(0, u_k)}. Its prox lowers an entry by the step, but not past 0. */
record PositiveParts() implements Coordinatewise {
  private static final Corner POSITIVE_PART = new Corner(0, 1, 0);

  @Override
  public void addTo(ScalarBuilder sum, Placement placement, int entry) {
    sum.add(POSITIVE_PART, placement, entry);
  }
}
