package org.minimax4j.solver.internal.driver;

/** {@code h = g + q} of (11), as a proximal gradient method sees it. Calls are counted. */
public interface Composite {
  /** Returns g(z). */
  double smooth(double[] z);

  /** Returns q(z). */
  double convex(double[] z);

  /** Writes ∇g(z). */
  void gradient(double[] z, double[] out);

  /** Replaces {@code z} by the prox of {@code step * q} at it. */
  void prox(double[] z, double step);

  /** Tells the listeners of a point that a line search tried, where h has the given value. */
  void tried(double[] z, double h, double step, boolean accepted);
}
