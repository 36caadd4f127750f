package org.minimax4j.dsl.internal.graph;

/**
 * A continuous function of one number, smooth but for any {@link #hasKink kinks}. An enclosure over
 * an interval that leaves the domain is {@link Interval#ENTIRE}.
 */
public interface Elementary extends Notation {
  /** Overwrites {@code out} with the values at {@code in}. */
  void values(double[] in, double[] out);

  /** Overwrites {@code into} with the adjoint times the derivative, given the values too. */
  void chain(double[] in, double[] values, double[] adjoint, double[] into);

  /** Encloses the value. */
  Interval range(Interval t);

  /** Encloses the first derivative. */
  Interval slope(Interval t);

  /** Encloses the second derivative. */
  Interval curvature(Interval t);

  /** Returns k if this is {@code t^k} for a whole k above 1, and otherwise 0. */
  default int power() {
    return 0;
  }

  /** Writes the function of one scalar. */
  default int expand(Scalars scalars, int t) {
    return scalars.apply(this, t);
  }

  /** Returns whether the derivative jumps within t. The curvature there is then unbounded. */
  default boolean hasKink(Interval t) {
    return false;
  }
}
