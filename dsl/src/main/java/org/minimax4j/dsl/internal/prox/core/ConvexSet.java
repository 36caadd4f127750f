package org.minimax4j.dsl.internal.prox.core;

import org.minimax4j.solver.internal.Vectors;

/** A set whose test of membership is a sum, and so allows for rounding. */
public interface ConvexSet extends NonseparableTerm {
  /** Returns how far u is outside, in the units of the set's inequality; negative inside. */
  double excess(double[] u, Scratch scratch);

  /**
   * Returns how far a point of the set is from its boundary, within the flat that the set spans.
   */
  default double depth(double[] u, Scratch scratch) {
    return -excess(u, scratch);
  }

  /** Returns the size of the numbers that make up the excess. */
  double magnitude(double[] u, double[] shift);

  /** Narrows bounds on the entries of u to those that the set implies, rounding outward. */
  void tighten(double[] low, double[] high);

  /** Returns a bound on the norm of the points of the set that lie within bounds, or +∞. */
  double normBound(double[] low, double[] high);

  /** Returns whether a negative excess is outside too. */
  default boolean isEquality() {
    return false;
  }

  /** Returns the largest excess that counts as inside. */
  default double tolerance(double[] u, double[] shift) {
    return relativeTolerance(u.length) * magnitude(u, shift) + Double.MIN_NORMAL;
  }

  /** A few roundings for each entry, and the random walk of those in a sum of that many. */
  static double relativeTolerance(int size) {
    return (8 + Math.sqrt(size)) * Vectors.EPSILON;
  }

  @Override
  default boolean isSet() {
    return true;
  }

  @Override
  default double value(double[] u, double[] shift, Scratch scratch) {
    double excess = isEquality() ? Math.abs(excess(u, scratch)) : excess(u, scratch);
    boolean inside = excess <= 0 || (Double.isFinite(excess) && excess <= tolerance(u, shift));
    return inside ? 0 : Double.POSITIVE_INFINITY;
  }
}
