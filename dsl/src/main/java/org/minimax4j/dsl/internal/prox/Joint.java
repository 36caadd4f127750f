package org.minimax4j.dsl.internal.prox;

/** A term that ties its entries together. Equal terms must be {@code equals}, to be merged. */
interface Joint extends Family {
  /**
   * Returns h(u) for a finite u, which it leaves unchanged.
   *
   * @param shift what was added to make u, and so the size of the rounding errors in it
   */
  double value(double[] u, double[] shift, Scratch scratch);

  /** Returns whether the value may be infinite. */
  default boolean hasDomain() {
    return isSet();
  }

  /** Returns a bound on the change in a penalty per unit of error in a u of this length. */
  default double sensitivity(int size) {
    return 1;
  }
}
