package org.minimax4j.solver.internal.metric;

import java.util.List;

/** A positive definite matrix B that stands for the Hessian of f, and the steps that it gives. */
public interface Metric {
  /**
   * Writes {@code z = argmin <g, z - x> + ||z - x||²_B / (2 step) + p(z)}, which is feasible.
   *
   * @return whether z is that minimiser, and not only a point on the way to it
   */
  boolean step(double[] x, double[] gradient, double step, double[] out);

  /** Returns {@code -Uᵀ (∂z/∂g) U} at the latest step, where U has these vectors less g. */
  double[][] sensitivity(List<double[]> vectors, double[] x, double[] gradient, double step);

  /** Returns {@code dᵀBd}. */
  double squaredNorm(double[] d);

  /** Returns the diagonal of B, for reading. */
  double[] diagonal();

  /** Returns whether p held a coordinate in place at the latest step, as a bound does. */
  boolean isHeld(int coordinate);
}
