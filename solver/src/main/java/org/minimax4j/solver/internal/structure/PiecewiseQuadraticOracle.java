package org.minimax4j.solver.internal.structure;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** An oracle with no y, whose f may be convex, smooth and quadratic on each of many pieces. */
public interface PiecewiseQuadraticOracle {
  /** Returns the Hessian on the piece that holds x, if that is known and cheap to form. */
  Optional<double[][]> hessian(double[] x);

  /**
   * Returns by how much the derivative of {@code f(x + t move)} exceeds that at t = 0. It costs far
   * less than a gradient, and needs a {@link #hessian} at x.
   */
  DoubleUnaryOperator slopeChange(double[] x, double[] move);
}
