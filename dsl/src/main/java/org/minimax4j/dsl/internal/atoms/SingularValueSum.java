package org.minimax4j.dsl.internal.atoms;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.prox.core.NonseparableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.NuclearNorm;

/** {@link NuclearNorm}. A subgradient is the matrix with each positive singular value set to 1. */
public record SingularValueSum(int rows) implements ConvexFunction {
  @Override
  public NonseparableTerm term() {
    return new NuclearNorm(rows);
  }

  @Override
  public void subgradient(double[] u, double[] out, Scratch scratch) {
    Factorization svd = Factorization.svd(u, rows, true);
    double[] values = svd.values();
    Arrays.setAll(values, k -> Math.signum(values[k]));
    svd.compose(out);
  }

  @Override
  public Interval range(IntervalVector u) {
    return rangeAroundMiddle(u).meet(new Interval(0, productUp(lipschitz(u.size()), u.norm())));
  }

  @Override
  public IntFunction<Interval> slopes(IntervalVector u) {
    return i -> Interval.around(1);
  }

  @Override
  public double lipschitz(int length) {
    return sqrtUp(Math.min(rows, length / rows));
  }
}
