package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.sets.Simplex;

/**
 * {@code max |u_k|}. Its prox clips u at the level that takes off a total of one step.
 *
 * <p>That is Moreau's decomposition: see Parikh and Boyd, "Proximal algorithms" (2014), section
 * 2.5.
 */
public record MaxNorm() implements ProximableTerm {
  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    return ArrayMath.maxAbs(u);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double[] sizes = scratch.take(u.length);
    ArrayMath.absolute(u, sizes);
    double level =
        ArrayMath.sum(sizes) <= step ? 0 : Math.max(0, Simplex.level(sizes, step, scratch));
    scratch.give(sizes);
    for (int k = 0; k < u.length; k++) {
      u[k] = Math.max(-level, Math.min(level, u[k]));
    }
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }

  @Override
  public boolean keepsSigns() {
    return true;
  }
}
