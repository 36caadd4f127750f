package org.minimax4j.dsl.internal.prox.multipliers;

import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;

/** The multiplier of a smooth constraint g(z) ≤ 0, for which m g folds into point and metric. */
public interface SmoothMultiplier extends SetMultiplier {
  /** Folds {@code m g} into the point v and the metric. */
  void fold(double m, double[] v, double[] metric);

  /** Returns g, given the excess. */
  double constraint(double excess);

  /** Returns the coordinates that g depends on. */
  int[] support();

  /** Returns the derivative of g at z along the k-th coordinate of its support. */
  double gradient(double[] z, int k);

  @Override
  default void relax(
      ProxOperator rest, double m, double[] z, double step, double[] metric, Scratch scratch) {
    fold(m, z, metric);
    rest.prox(z, step, metric, scratch);
  }

  /** Returns the rate at which g would fall with m if there were no other term. */
  default double dualCurvature(double[] z, double[] metric) {
    int[] at = support();
    double sum = 0;
    for (int k = 0; k < at.length; k++) {
      double slope = gradient(z, k);
      sum += slope * (slope / metric[at[k]]);
    }
    return sum;
  }
}
