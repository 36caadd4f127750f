package org.minimax4j.dsl;

import java.util.function.DoubleUnaryOperator;
import org.minimax4j.solver.internal.Require;

/**
 * A smooth function of one number, for {@link Terms#elementwise}. It must be safe for concurrent
 * use. Proofs and derived constants reach through it only if it states {@link #smoothness()}, and
 * they take its word.
 */
public interface ElementwiseFunction {
  /** Returns the function with this value and derivative, and no constants. */
  static ElementwiseFunction of(DoubleUnaryOperator value, DoubleUnaryOperator derivative) {
    Require.present("value", value);
    Require.present("derivative", derivative);
    return new ElementwiseFunction() {
      @Override
      public double value(double t) {
        return value.applyAsDouble(t);
      }

      @Override
      public double derivative(double t) {
        return derivative.applyAsDouble(t);
      }
    };
  }

  /** Returns the value at t. */
  double value(double t);

  /** Returns the derivative at t. */
  double derivative(double t);

  /** Returns a bound on the size of the derivative everywhere; +∞ by default. */
  default double lipschitz() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns a bound on the size of the second derivative everywhere; +∞ by default. */
  default double smoothness() {
    return Double.POSITIVE_INFINITY;
  }
}
