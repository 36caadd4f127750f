package org.minimax4j.solver;

/**
 * A proper closed convex function h with an exact proximal operator: the p or q of a problem.
 *
 * <p>One instance serves every thread that solves the problem, so it must be safe for concurrent
 * use.
 */
public interface Proximable {
  /** Returns the length of the vectors that this function takes. */
  int dimension();

  /** Returns h(z), which is +∞ outside the domain. Leaves {@code z} unchanged. */
  double value(double[] z);

  /**
   * Writes {@code argmin_z h(z) + ||z - v||² / (2 step)} to {@code out}. The result has a finite
   * {@link #value}.
   *
   * @param v the point, unchanged unless it is also {@code out}
   * @param step positive and finite; solvers pass steps as small as 1e-30 to project on the domain
   * @param out receives the result, and may be {@code v}
   */
  void prox(double[] v, double step, double[] out);

  /** Returns the function that is 0 everywhere. With dimension 0 it is the q of a minimisation. */
  static Proximable zero(int dimension) {
    return new Zero(dimension);
  }
}
