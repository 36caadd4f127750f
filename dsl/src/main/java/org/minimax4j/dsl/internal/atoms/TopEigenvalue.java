package org.minimax4j.dsl.internal.atoms;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.prox.core.NonseparableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.LambdaMax;

/**
 * {@link LambdaMax}. A subgradient is {@code v vᵀ}, for a unit eigenvector v of that eigenvalue.
 */
public record TopEigenvalue() implements ConvexFunction {
  @Override
  public NonseparableTerm term() {
    return new LambdaMax();
  }

  @Override
  public void subgradient(double[] u, double[] out, Scratch scratch) {
    Factorization eigen = Factorization.eigen(u, true);
    double[] values = eigen.values();
    Arrays.setAll(values, k -> k == values.length - 1 ? 1 : 0);
    eigen.compose(out);
  }

  @Override
  public Interval range(IntervalVector u) {
    return rangeAroundMiddle(u).meet(Interval.around(u.norm()));
  }

  @Override
  public IntFunction<Interval> slopes(IntervalVector u) {
    int order = Factorization.order(u.size());
    return i -> i % (order + 1) == 0 ? new Interval(0, 1) : Interval.around(0.5);
  }
}
