package org.minimax4j.dsl.internal.prox.core;

import org.jspecify.annotations.Nullable;

/** The prox of part of a sum, in that part's own coordinates and a diagonal metric. */
public interface ProxOperator {
  /**
   * Replaces v, held in {@code z}, by {@code argmin step h(z) + Σ metric_i (z_i - v_i)²/2}.
   *
   * @param step finite; 0 projects on the domain
   * @param metric at least 1 everywhere (for a separable sum, positive), or null for all ones; left
   *     unchanged
   */
  void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch);

  /** Returns the step that the metric leaves to one coordinate. */
  static double stepAt(double step, double @Nullable [] metric, int coordinate) {
    return metric == null ? step : step / metric[coordinate];
  }
}
