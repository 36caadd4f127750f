package org.minimax4j.dsl.internal.prox.conjugates;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/** The matrices with no singular value above 1. The prox clips the singular values. */
record SpectralBall(int rows) implements ConvexSet, ProximableTerm {
  @Override
  public double excess(double[] u, Scratch scratch) {
    return Factorization.svd(u, rows, false).values()[0] - 1;
  }

  /** The projection and the test each err by a few roundings for each row. */
  @Override
  public double magnitude(double[] u, double[] shift) {
    return 8 + Vectors.norm(shift);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    Factorization svd = Factorization.svd(u, rows, true);
    double[] values = svd.values();
    if (!(values[0] <= 1)) {
      Arrays.setAll(values, k -> Math.min(1, values[k]));
      svd.compose(u);
    }
  }

  @Override
  public void tighten(double[] low, double[] high) {
    ArrayMath.narrow(low, high, 1);
  }

  @Override
  public double normBound(double[] low, double[] high) {
    return sqrtUp(Math.min(rows, low.length / rows));
  }
}
