package org.minimax4j.properties;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Terms;

/** A convex function of four numbers, in the DSL and in plain arithmetic. */
enum NaiveAtom {
  MAX(Terms::max, e -> largest(Arrays.stream(e))),
  L1(Terms::l1, e -> sizes(e).sum()),
  L2(Terms::l2Norm, NaiveAtom::length),
  LARGEST_SIZE(e -> Terms.max(Terms.abs(e)), e -> largest(sizes(e))),
  RELU(e -> Terms.sum(Terms.relu(e)), e -> Arrays.stream(e).map(v -> Math.max(v, 0)).sum()),
  PINBALL(
      e -> Terms.sum(Terms.maximum(e, e.times(-2))),
      e -> Arrays.stream(e).map(v -> Math.max(v, -2 * v)).sum()),
  CAPPED(
      e -> Terms.sum(Terms.minimum(e, 1)).negate(),
      e -> -Arrays.stream(e).map(v -> Math.min(v, 1)).sum()),
  SUM_LARGEST(e -> Terms.sumLargest(e, 3), e -> Arrays.stream(e).sorted().skip(1).sum()),
  CVAR(e -> Terms.cvar(e, 0.5), e -> Arrays.stream(e).sorted().skip(2).sum() / 2),
  LAMBDA_MAX(e -> Terms.lambdaMax(Terms.reshape(e, 2, 2)), NaiveAtom::largestEigenvalue),
  JOINED(
      e -> Terms.max(Terms.concat(e, Terms.squaredNorm(e))),
      e -> Math.max(largest(Arrays.stream(e)), length(e) * length(e))),
  NESTED(e -> Terms.sumLargest(Terms.abs(e), 2), e -> sizes(e).sorted().skip(2).sum()),
  SMOOTH(Terms::logSumExp, e -> Math.log(Arrays.stream(e).map(Math::exp).sum()));

  private final UnaryOperator<Expression> written;
  private final ToDoubleFunction<double[]> naive;

  NaiveAtom(UnaryOperator<Expression> written, ToDoubleFunction<double[]> naive) {
    this.written = written;
    this.naive = naive;
  }

  Expression of(Expression e) {
    return written.apply(e);
  }

  double at(double[] e) {
    return naive.applyAsDouble(e);
  }

  static double length(double[] e) {
    return Math.sqrt(Arrays.stream(e).map(v -> v * v).sum());
  }

  /** Returns that of the symmetric part of a 2 × 2 matrix, which is given row by row. */
  static double largestEigenvalue(double[] e) {
    return (e[0] + e[3] + Math.hypot(e[0] - e[3], e[1] + e[2])) / 2;
  }

  static DoubleStream sizes(double[] e) {
    return Arrays.stream(e).map(Math::abs);
  }

  static double largest(DoubleStream entries) {
    return entries.max().orElseThrow();
  }
}
