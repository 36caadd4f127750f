package org.minimax4j.dsl.internal.prox.multipliers;

import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;

/**
 * A term that can be replaced by a simpler one with a weight m, its multiplier, in such a way that
 * the prox z(m) of the rest is the true prox where a falling function of m, the excess, is 0.
 */
public interface LagrangeMultiplier {
  /** The largest multiplier tried. It leaves room for a few more in the same metric. */
  double LIMIT = 0x1p1015;

  /** Replaces v, held in {@code z}, by z(m). The metric is a copy that may be changed. */
  void relax(
      ProxOperator rest, double m, double[] z, double step, double[] metric, Scratch scratch);

  /** Returns the excess of z(m), which is positive if m is too small. */
  double excess(double[] z, double m, double step, Scratch scratch);

  /** Returns the excess that rounding may leave. */
  double tolerance(double[] z, double step, Scratch scratch);

  /** Returns about the least size of multiplier that could remove the excess of z(0). */
  double guess(double[] z, double excess, double[] metric, Scratch scratch);

  /** Returns a rising function of the excess, 0 at 0, that is closer to linear in m. */
  default double linearize(double excess) {
    return excess;
  }

  /** Returns whether the multiplier may be negative. */
  default boolean isEquality() {
    return false;
  }

  /** Returns whether z(m) settles, and keeps its digits, as m grows without bound. */
  default boolean isQuadratic() {
    return false;
  }
}
