package org.minimax4j.solver.internal.driver;

/** A method of local ascent in y that is stronger, and dearer, than the inner problem's own. */
public interface Ascent {
  /** Moves y uphill at x, and returns F there as {@link InnerProblem#maximize} does. */
  double climb(double[] x, double[] y);
}
