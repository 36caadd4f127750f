package org.minimax4j.dsl.internal.prox.conjugates;

import java.util.Arrays;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.sets.SemidefiniteCone;

/** The square matrices U for which {@code U + Uᵀ} has no positive eigenvalue. */
record SemidefinitePolar() implements ConvexSet, ProximableTerm {
  @Override
  public void check(int rows, int columns) {
    ConvexTerm.requireSquare(rows, columns);
  }

  @Override
  public double excess(double[] u, Scratch scratch) {
    return ArrayMath.largest(Factorization.eigen(u, false).values());
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    return new SemidefiniteCone().magnitude(u, shift);
  }

  /** Adds the negative part to the skew part, as subtracting the positive part would cancel. */
  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    Factorization eigen = Factorization.eigen(u, true);
    double[] values = eigen.values();
    int n = values.length;
    if (values[n - 1] <= 0) {
      return;
    }
    double[] before = scratch.copy(u);
    Arrays.setAll(values, k -> Math.min(0, values[k]));
    eigen.compose(u);
    Arrays.setAll(u, k -> u[k] + (before[k] / 2 - before[k % n * n + k / n] / 2));
    scratch.give(before);
  }

  @Override
  public void tighten(double[] low, double[] high) {
    int n = Factorization.order(low.length);
    for (int i = 0; i < n; i++) {
      high[i * n + i] = Math.min(high[i * n + i], 0);
    }
  }

  @Override
  public double normBound(double[] low, double[] high) {
    return Double.POSITIVE_INFINITY;
  }
}
