package org.minimax4j.benchmarks;

import org.minimax4j.solver.Slice;

/** One way to compute a value and both gradients. */
@FunctionalInterface
interface Evaluator {
  double evaluate(double[] x, double[] y, double[] gradientX, double[] gradientY);

  static Evaluator of(Slice slice) {
    return (x, y, gradientX, gradientY) -> {
      slice.moveTo(x);
      double value = slice.value(y);
      slice.gradientX(y, gradientX);
      slice.gradientY(y, gradientY);
      return value;
    };
  }
}
