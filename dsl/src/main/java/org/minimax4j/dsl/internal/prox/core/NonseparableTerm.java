package org.minimax4j.dsl.internal.prox.core;

/** A term that ties its entries together. Equal terms must be {@code equals}, to be merged. */
public interface NonseparableTerm extends ConvexTerm {
  /**
   * Returns h(u) for a finite u, which it leaves unchanged.
   *
   * @param shift what was added to make u, and so the size of the rounding errors in it
   */
  double value(double[] u, double[] shift, Scratch scratch);

  /** Returns a bound on the change in a penalty per unit of error in a u of this length. */
  default double sensitivity(int size) {
    return 1;
  }
}
