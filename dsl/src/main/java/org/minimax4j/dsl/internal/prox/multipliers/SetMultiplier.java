package org.minimax4j.dsl.internal.prox.multipliers;

import org.minimax4j.dsl.internal.prox.core.AffinePrecomposition;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.Scratch;

/** The multiplier of a {@link ConvexSet}, whose excess and tolerance are those of its own test. */
interface SetMultiplier extends LagrangeMultiplier {
  AffinePrecomposition placed();

  @Override
  default double excess(double[] z, double m, double step, Scratch scratch) {
    return placed().excess(z, scratch);
  }

  @Override
  default double tolerance(double[] z, double step, Scratch scratch) {
    return placed().tolerance(z, scratch);
  }
}
