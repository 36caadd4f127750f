package org.minimax4j.dsl.internal.prox;

/** {@code Σ max(0, 1 - u_k)}. Its prox raises an entry by the step, but not past 1. */
record Hinge() implements Coordinatewise {
  private static final Corner NEGATIVE_PART = new Corner(-1, 0, 0);

  @Override
  public void addTo(ScalarBuilder sum, Placement placement, int entry) {
    sum.add(
        NEGATIVE_PART, placement.weight(), placement.scale()[entry], placement.shift()[entry] - 1);
  }
}
