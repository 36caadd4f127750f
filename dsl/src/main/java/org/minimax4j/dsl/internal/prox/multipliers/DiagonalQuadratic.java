package org.minimax4j.dsl.internal.prox.multipliers;

import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;

/** The quadratic {@code ||u||²/(2 unit²)} that stands in for a ball or a norm. */
final class DiagonalQuadratic {
  private final int[] at;
  private final double[] center;
  private final double[] diagonal;
  private final double unit;

  DiagonalQuadratic(Placement term) {
    at = term.indices();
    unit = Math.max(ArrayMath.maxAbs(term.scale()), Double.MIN_NORMAL);
    center = new double[at.length];
    diagonal = new double[at.length];
    for (int k = 0; k < at.length; k++) {
      double ratio = term.scale()[k] / unit;
      diagonal[k] = ratio * ratio;
      center[k] = diagonal[k] == 0 ? 0 : term.center(k);
    }
  }

  /** Returns the largest scale, by which u is divided to keep its squares in range. */
  double unit() {
    return unit;
  }

  int[] support() {
    return at;
  }

  /** Folds m times the quadratic into the point v and the metric. */
  void fold(double m, double[] v, double[] metric) {
    for (int k = 0; k < at.length; k++) {
      int i = at[k];
      double added = m * diagonal[k];
      double total = metric[i] + added;
      // Starting from the nearer end keeps the digits of both a small and a large move.
      v[i] =
          added < metric[i]
              ? v[i] - added / total * (v[i] - center[k])
              : center[k] + metric[i] / total * (v[i] - center[k]);
      metric[i] = total;
    }
  }

  double gradient(double[] z, int k) {
    return diagonal[k] * (z[at[k]] - center[k]);
  }

  /** Returns the multiplier that doubles the metric of the most yielding coordinate. */
  double doublingMultiplier(double[] metric) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < at.length; k++) {
      least = Math.min(least, metric[at[k]] / diagonal[k]);
    }
    return least;
  }

  /** Moves to the centre the coordinates that only the limit on the multiplier keeps off it. */
  void snapToCenter(double[] z) {
    for (int k = 0; k < at.length; k++) {
      if (Math.abs(z[at[k]] - center[k]) < 0x1p100 / LagrangeMultiplier.LIMIT) {
        z[at[k]] = center[k];
      }
    }
  }
}
