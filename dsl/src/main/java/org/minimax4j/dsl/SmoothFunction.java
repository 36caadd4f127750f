package org.minimax4j.dsl;

/**
 * A smooth function of a whole array, for {@link Terms#smooth}. It must be safe for concurrent use.
 * Proofs and derived constants reach through it only if it states {@link #smoothness()}, and they
 * take its word.
 */
public interface SmoothFunction {
  /** Returns the value at z. */
  double value(double[] z);

  /** Writes the gradient at z to {@code out}, which starts as zeros. */
  void gradient(double[] z, double[] out);

  /** Returns a bound on the norm of the gradient everywhere; +∞ by default. */
  default double lipschitz() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns a Lipschitz constant of the gradient everywhere; +∞ by default. */
  default double smoothness() {
    return Double.POSITIVE_INFINITY;
  }
}
