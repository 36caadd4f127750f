package org.minimax4j.dsl.internal.prox;

/** The multiplier of a smooth constraint g(z) ≤ 0, for which m g folds into point and metric. */
interface SmoothMultiplier extends RegionMultiplier {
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
      Piece rest, double m, double[] z, double step, double[] metric, Scratch scratch) {
    fold(m, z, metric);
    rest.prox(z, step, metric, scratch);
  }

  /** Returns the rate at which g would fall with m if there were no other term. */
  default double compliance(double[] z, double[] metric) {
    int[] at = support();
    double sum = 0;
    for (int k = 0; k < at.length; k++) {
      double slope = gradient(z, k);
      sum += slope * (slope / metric[at[k]]);
    }
    return sum;
  }
}
