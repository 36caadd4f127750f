package org.minimax4j.dsl.internal.prox.conjugates;

import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.sets.SemidefiniteCone;
import org.minimax4j.dsl.internal.prox.sets.Simplex;

/** The semidefinite matrices of trace 1. The prox projects the eigenvalues on the simplex. */
record Spectraplex() implements ConvexSet, ProximableTerm {
  private static final SemidefiniteCone CONE = new SemidefiniteCone();

  @Override
  public void check(int rows, int columns) {
    CONE.check(rows, columns);
  }

  @Override
  public double excess(double[] u, Scratch scratch) {
    int n = Factorization.order(u.length);
    double trace = IntStream.range(0, n).mapToDouble(i -> u[i * n + i]).sum();
    return Math.max(CONE.excess(u, scratch), Math.abs(trace - 1));
  }

  @Override
  public double depth(double[] u, Scratch scratch) {
    return CONE.depth(u, scratch);
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    return 4 + ArrayMath.sumOfAbs(shift);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    Factorization eigen = Factorization.eigen(u, true);
    Simplex.project(eigen.values(), 1, scratch);
    eigen.compose(u);
  }

  @Override
  public void tighten(double[] low, double[] high) {
    ArrayMath.narrow(low, high, 1);
    CONE.tighten(low, high);
  }

  @Override
  public double normBound(double[] low, double[] high) {
    return 1;
  }
}
