package org.minimax4j.dsl.internal.prox.separable;

import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;

/** A sum of functions of one entry each. Any number of these add up to an exact prox. */
public interface SeparableTerm extends ConvexTerm {
  /** Adds the function of one entry of the placement to that of its coordinate. */
  void addTo(ScalarSumBuilder sum, Placement placement, int entry);
}
