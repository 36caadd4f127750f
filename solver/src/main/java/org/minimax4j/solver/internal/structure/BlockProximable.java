package org.minimax4j.solver.internal.structure;

import org.minimax4j.solver.Proximable;

/**
 * A sum of functions on disjoint blocks of coordinates, so that each block may have its own step.
 */
public interface BlockProximable extends Proximable {
  /** Returns the term itself if it knows its blocks, and otherwise finds them by probing. */
  static BlockProximable of(Proximable term) {
    return term instanceof BlockProximable known ? known : ProbedBlocks.of(term);
  }

  /** Returns the least coordinate of the smallest separable block that holds this one. */
  int block(int coordinate);

  /** Returns whether the coordinates of this one's block may differ in their metric too. */
  default boolean takesAnyMetric(int coordinate) {
    return false;
  }

  /**
   * Replaces v, held in {@code z}, by {@code argmin h(z) + Σ metric_i (z_i - v_i)²/(2 step)}.
   *
   * @param metric positive, and the same throughout each block that does not take any metric
   */
  void scaledProx(double[] z, double step, double[] metric);
}
