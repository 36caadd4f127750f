package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.internal.Vectors;

/**
 * The largest eigenvalue of {@code (U + Uᵀ)/2}. Its prox is that of {@link MaxEntry} on the
 * eigenvalues, and leaves {@code U - Uᵀ} as it is.
 *
 * <p>See Parikh and Boyd, "Proximal algorithms" (2014), section 6.7.
 */
public record LambdaMax() implements ProximableTerm {
  @Override
  public void check(int rows, int columns) {
    ConvexTerm.requireSquare(rows, columns);
  }

  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    return ArrayMath.largest(Factorization.eigen(u, false).values());
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    if (step == 0) {
      return;
    }
    Factorization eigen = Factorization.eigen(u, true);
    Simplex.project(eigen.values(), step, scratch);
    double[] move = scratch.take(u.length);
    eigen.compose(move);
    Vectors.addScaled(u, -1, move, u);
    scratch.give(move);
  }

  /** A backward stable eigensolver errs by a multiple of the order. */
  @Override
  public double sensitivity(int size) {
    return 8 * Math.sqrt(size);
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }
}
