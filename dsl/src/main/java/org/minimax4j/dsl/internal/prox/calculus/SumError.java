package org.minimax4j.dsl.internal.prox.calculus;

import org.minimax4j.solver.internal.Vectors;

/** A bound on the rounding error of a sum of computed terms, added in any order. */
final class SumError {
  /** Roundings in one term's coefficients and formula, with room to spare. */
  private static final int PER_TERM = 8;

  private double sizes;
  private long count;
  private double errors;

  /**
   * Adds a term.
   *
   * @param length how many numbers were added up inside it
   * @param error what else it may be off by
   */
  void add(double value, int length, double error) {
    if (value != 0) {
      sizes += Math.abs(value);
      count++;
    }
    errors += error + Vectors.EPSILON * (length + PER_TERM) * Math.abs(value);
  }

  double get() {
    return errors + Vectors.EPSILON * count * sizes + Double.MIN_VALUE * count;
  }
}
