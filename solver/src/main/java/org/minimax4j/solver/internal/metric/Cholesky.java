package org.minimax4j.solver.internal.metric;

import org.minimax4j.solver.internal.Vectors;

/** Solves the small symmetric systems in the innermost loop of the bundle step. */
public final class Cholesky {
  private Cholesky() {}

  /**
   * Returns the lower factor of {@code A + ridge I}, reading the lower triangle of A. It raises the
   * ridge until the sum is positive definite, and gives NaN if A is not finite.
   */
  public static double[][] withRidge(double[][] a, double ridge) {
    double[][] factor = new double[a.length][a.length];
    double added = Math.max(ridge, Double.MIN_NORMAL);
    while (!factor(a, added, factor) && Double.isFinite(added)) {
      added *= 100;
    }
    return factor;
  }

  private static boolean factor(double[][] a, double ridge, double[][] factor) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = a[i][j] - Vectors.dot(factor[i], factor[j], 0, j);
        factor[i][j] = j < i ? sum / factor[j][j] : Math.sqrt(sum + ridge);
      }
      if (!(factor[i][i] > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Replaces b by the solution. */
  public static void solve(double[][] factor, double[] b) {
    for (int i = 0; i < b.length; i++) {
      for (int k = 0; k < i; k++) {
        b[i] -= factor[i][k] * b[k];
      }
      b[i] /= factor[i][i];
    }
    for (int i = b.length - 1; i >= 0; i--) {
      b[i] /= factor[i][i];
      for (int k = 0; k < i; k++) {
        b[k] -= factor[i][k] * b[i];
      }
    }
  }
}
