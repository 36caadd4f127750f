package org.minimax4j.solver.internal.structure;

import java.util.List;

/**
 * An oracle that can prove the shape of its problem, and from it a bound on the optimum. A flag
 * that is false means only that there is no proof. Thread-safe; each analysis runs once.
 */
public interface ConvexityOracle extends StrongConcavity {
  /** Returns whether {@code f(·, y) + p} is convex for every feasible y. */
  boolean isConvexInX();

  /** Returns whether {@code f(x, ·) - q} is concave for every feasible x. */
  boolean isConcaveInY();

  /** Returns whether f alone is affine in x for every y. It reads no data. */
  boolean isAffineInX();

  /** Returns whether f alone is affine in y for every x, as it is with no y. It reads no data. */
  boolean isAffineInY();

  /**
   * Returns a number proven to be at most min Ψ, or -∞. It bounds the minimum of {@code Σ w_j F(·,
   * y_j) + p} by the tangent at x, and so costs an interval gradient for each y_j.
   *
   * <p>It is finite if the problem is convex in x, and each coordinate is bounded, strongly convex
   * or held by a penalty that outgrows the slope. It meets min Ψ as x and the weighted points
   * approach an equilibrium.
   *
   * @param x any point
   * @param ys feasible inner points, or else the result is -∞; may be empty if there is no y
   * @param weights one for each inner point, not negative; they are divided by their sum
   * @param checkpoint is run now and then, and may throw to end the work
   */
  double lowerBound(double[] x, List<double[]> ys, double[] weights, Runnable checkpoint);
}
