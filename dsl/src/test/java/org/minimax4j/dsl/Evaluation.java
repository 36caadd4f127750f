package org.minimax4j.dsl;

import java.util.Arrays;
import java.util.stream.Stream;
import org.minimax4j.solver.Slice;

/** The value of f and both its gradients at one pair. */
record Evaluation(double value, double[] inX, double[] inY) {
  static Evaluation of(Problem problem, double[] x, double... y) {
    Slice slice = problem.oracle().newSlice();
    double[] inX = new double[x.length];
    double[] inY = new double[y.length];
    slice.moveTo(x);
    slice.gradientX(y, inX);
    slice.gradientY(y, inY);
    return new Evaluation(slice.value(y), inX, inY);
  }

  double[] flat() {
    return Stream.of(new double[] {value}, inX, inY).flatMapToDouble(Arrays::stream).toArray();
  }
}
