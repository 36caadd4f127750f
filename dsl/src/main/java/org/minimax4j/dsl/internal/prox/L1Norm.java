package org.minimax4j.dsl.internal.prox;

/** {@code Σ |u_k|}. Its prox is the soft threshold. */
record L1Norm() implements Coordinatewise {
  @Override
  public void addTo(ScalarBuilder sum, Placement placement, int entry) {
    sum.addAbsolute(placement.weight(), placement.scale()[entry], placement.shift()[entry]);
  }
}
