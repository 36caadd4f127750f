package org.minimax4j.dsl.internal.prox;

/** A sum of functions of one entry each. Any number of these add up to an exact prox. */
interface Coordinatewise extends Family {
  /** Adds the function of one entry of the placement to that of its coordinate. */
  void addTo(ScalarBuilder sum, Placement placement, int entry);
}
