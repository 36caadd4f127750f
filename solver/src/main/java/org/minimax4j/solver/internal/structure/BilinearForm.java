package org.minimax4j.solver.internal.structure;

/**
 * {@code f = <y, Kx> + <c, x> + <b, y> + constant + Σ d_j x_j²/2 - Σ e_i y_i²/2}, where no d_j or
 * e_i is negative. It is safe for concurrent use, and its arrays are for reading.
 */
public interface BilinearForm {
  /** Products with a matrix. An operator allocates nothing, and belongs to one thread. */
  interface Operator {
    /** Overwrites {@code out}, which is another array, with the matrix times x. */
    void apply(double[] x, double[] out);

    /** Overwrites {@code out}, which is another array, with the transpose times y. */
    void applyTransposed(double[] y, double[] out);
  }

  /** Returns K. */
  Operator newOperator();

  /**
   * Returns the absolute values of K's entries. Where an entry is a sum of several products, this
   * has the sum of their absolute values.
   */
  Operator newMagnitudes();

  /** Returns c. */
  double[] linearX();

  /** Returns b. */
  double[] linearY();

  /** Returns d. */
  double[] curvatureX();

  /** Returns e. */
  double[] curvatureY();

  /** Returns f(0, 0). */
  double constant();
}
