package org.minimax4j.dsl.internal.prox.sets;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * The symmetric matrices with no negative eigenvalue. The projection takes the symmetric part and
 * drops its negative eigenvalues.
 *
 * <p>See Higham, "Computing a nearest symmetric positive semidefinite matrix" (1988), theorem 2.1.
 */
public record SemidefiniteCone() implements ConvexSet, ProximableTerm {
  @Override
  public void check(int rows, int columns) {
    ConvexTerm.requireSquare(rows, columns);
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    return List.of(placement.size() == 1 ? placement.withFunction(Box.NONNEGATIVE) : placement);
  }

  @Override
  public double excess(double[] u, Scratch scratch) {
    double[] symmetric = scratch.copy(u);
    Factorization.symmetrize(symmetric);
    double skew = Vectors.distance(u, symmetric);
    scratch.give(symmetric);
    return Math.max(skew, -depth(u, scratch));
  }

  @Override
  public double depth(double[] u, Scratch scratch) {
    return Factorization.eigen(u, false).values()[0];
  }

  /** The projection and the test each err by a few roundings for each row. */
  @Override
  public double magnitude(double[] u, double[] shift) {
    return 4 * Vectors.norm(u) + Vectors.norm(shift);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    Factorization.symmetrize(u);
    Factorization eigen = Factorization.eigen(u, true);
    double[] values = eigen.values();
    if (!(values[0] >= 0)) {
      Arrays.setAll(values, k -> Math.max(0, values[k]));
      eigen.compose(u);
    }
  }

  /** No diagonal entry is negative, and {@code u_ij² <= u_ii u_jj}. */
  @Override
  public void tighten(double[] low, double[] high) {
    int n = Factorization.order(low.length);
    for (int i = 0; i < n; i++) {
      low[i * n + i] = Math.max(low[i * n + i], 0);
      for (int j = 0; j < n; j++) {
        double most = sqrtUp(productUp(Math.max(0, high[i * n + i]), Math.max(0, high[j * n + j])));
        low[i * n + j] = Math.max(low[i * n + j], -most);
        high[i * n + j] = Math.min(high[i * n + j], most);
      }
    }
  }

  /** The Frobenius norm is at most the trace. */
  @Override
  public double normBound(double[] low, double[] high) {
    int n = Factorization.order(low.length);
    double trace = 0;
    for (int i = 0; i < n; i++) {
      trace = sumUp(trace, Math.max(0, high[i * n + i]));
    }
    return trace;
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }
}
