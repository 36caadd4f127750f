package org.minimax4j.dsl.internal.prox.functions;

import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.sets.Simplex;

/**
 * The largest entry. Its prox caps u at the level that takes off a total of one step.
 *
 * <p>That is Moreau's decomposition: see Parikh and Boyd, "Proximal algorithms" (2014), section
 * 2.5.
 */
public record MaxEntry() implements ProximableTerm {
  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    return ArrayMath.largest(u);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double level = Simplex.level(u, step, scratch);
    for (int k = 0; k < u.length; k++) {
      u[k] = Math.min(level, u[k]);
    }
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }

  @Override
  public boolean dependsOnOrder() {
    return true;
  }
}
