package org.minimax4j.solver;

/**
 * What an {@link IterativeMethod} sees of a solve: the current pair, and an oracle that counts its
 * calls. Every array returned is new, and no argument is changed or kept.
 *
 * <p>A call ends the solve, by an unchecked exception that the method must let pass, when the time
 * is up, the thread is interrupted, or a gradient or an iterate is not finite.
 */
public interface SolverRun {
  /** Returns the current x. */
  double[] x();

  /** Returns the current y. */
  double[] y();

  /** Returns the iteration, from 1; it is 0 in {@link IterativeMethod#begin}. */
  long iteration();

  /** Returns {@code f(x, y) + p(x) - q(y)}. It may be NaN or infinite, as at a rejected trial. */
  double value(double[] x, double[] y);

  /** Returns ∇ₓf(x, y). */
  double[] gradientX(double[] x, double[] y);

  /** Returns ∇ᵧf(x, y). */
  double[] gradientY(double[] x, double[] y);

  /** Returns the prox of {@code step * p} at v, which is a feasible x. */
  double[] proxP(double[] v, double step);

  /** Returns the prox of {@code step * q} at v, which is a feasible y. */
  double[] proxQ(double[] v, double step);

  /**
   * Makes a feasible pair the current one. Listeners hear of it, with the step of the latest {@link
   * #proxP} as its step size.
   */
  void moveTo(double[] x, double[] y);
}
