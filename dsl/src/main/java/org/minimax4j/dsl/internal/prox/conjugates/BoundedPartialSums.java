package org.minimax4j.dsl.internal.prox.conjugates;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;

import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;

/** The vectors whose partial sums lie in [-1, 1] and end at 0: the dual of the total variation. */
record BoundedPartialSums() implements ConvexSet, ProximableTerm {
  @Override
  public double excess(double[] u, Scratch scratch) {
    return Math.max(-depth(u, scratch), Math.abs(ArrayMath.sum(u)));
  }

  @Override
  public double depth(double[] u, Scratch scratch) {
    double sum = 0;
    double furthest = 0;
    for (double entry : u) {
      sum += entry;
      furthest = Math.max(furthest, Math.abs(sum));
    }
    return 1 - furthest;
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    return Math.min(ArrayMath.sumOfAbs(u), 2.0 * u.length) + ArrayMath.sumOfAbs(shift);
  }

  /** By Moreau's identity. Clamping the partial sums undoes the rounding of its difference. */
  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double[] rest = scratch.copy(u);
    new TotalVariation().prox(rest, 1, scratch);
    double sum = 0;
    for (int k = 0; k < u.length; k++) {
      double next = k == u.length - 1 ? 0 : Math.max(-1, Math.min(1, sum + (u[k] - rest[k])));
      u[k] = next - sum;
      sum = next;
    }
    scratch.give(rest);
  }

  @Override
  public void tighten(double[] low, double[] high) {
    ArrayMath.narrow(low, high, 2);
  }

  @Override
  public double normBound(double[] low, double[] high) {
    return 2 * sqrtUp(low.length);
  }
}
