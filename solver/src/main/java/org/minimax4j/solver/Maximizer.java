package org.minimax4j.solver;

/**
 * Knowledge of the inner problem {@code max_y f(x, y) - q(y)} at the current x of the {@link Slice}
 * that it came from. Long computations should run {@code checkpoint} now and then: it throws when
 * the solve is cancelled or out of time.
 */
public interface Maximizer {
  /** Returns the structure that makes the maximum global. */
  InnerStructure structure();

  /**
   * Moves the feasible {@code y} to a feasible point from which local ascent reaches a global
   * maximum. For a concave problem there is nothing to do.
   */
  void maximize(double[] y, Runnable checkpoint);

  /**
   * Returns a proven upper bound on Ψ(x), p included, or +∞.
   *
   * @param y the best feasible point known, which this method may replace by a better one
   */
  double upperBound(double[] y, Runnable checkpoint);
}
