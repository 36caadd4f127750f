package org.minimax4j.benchmarks;

import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.rowLogSumExp;
import static org.minimax4j.dsl.Terms.softplus;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;
import static org.minimax4j.dsl.Terms.tanh;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;

/** Dense rows with a label of ±1 each, and the losses that learning sums over them. */
record RowData(double[][] features, double[] labels) {
  static final int FEATURES = 100;
  private static final int CLASSES = 10;
  private static final int HIDDEN = 16;

  static RowData random(int rows) {
    SplittableRandom random = new SplittableRandom(1);
    return new RowData(
        Stream.generate(() -> random.doubles(FEATURES, -1, 1).toArray())
            .limit(rows)
            .toArray(double[][]::new),
        signs(random, rows));
  }

  static double[] signs(SplittableRandom random, int count) {
    return random.ints(count, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
  }

  Problem leastSquares() {
    Variable w = Variable.vector("w", FEATURES);
    return Minimax.minimize(w).plus(squaredNorm(matmul(features, w).minus(labels))).compile();
  }

  Problem logistic() {
    Variable w = Variable.vector("w", FEATURES);
    return Minimax.minimize(w).plus(sum(logistic(matmul(features, w), labels))).compile();
  }

  static Expression logistic(Expression scores, double[] labels) {
    return softplus(scores.times(labels).negate());
  }

  /** The logistic loss with a weight for each row, which the maximiser chooses. */
  Problem weighted() {
    Variable w = Variable.vector("w", FEATURES);
    Variable weights = Variable.vector("weights", labels.length);
    return Minimax.minimize(w)
        .maximize(weights)
        .plus(dot(weights, logistic(matmul(features, w), labels)))
        .compile();
  }

  Problem softmax() {
    Variable w = Variable.matrix("W", FEATURES, CLASSES);
    Expression scores = matmul(features, w);
    double[][] classes =
        IntStream.range(0, labels.length)
            .mapToObj(i -> IntStream.range(0, CLASSES).mapToDouble(k -> i % CLASSES == k ? 1 : 0))
            .map(row -> row.toArray())
            .toArray(double[][]::new);
    return Minimax.minimize(w)
        .plus(sum(rowLogSumExp(scores)))
        .minus(sum(scores.times(classes)))
        .compile();
  }

  /** The logistic loss of a network with one hidden layer. */
  Problem network() {
    Variable first = Variable.matrix("first", FEATURES, HIDDEN);
    Variable bias = Variable.vector("bias", HIDDEN);
    Variable second = Variable.vector("second", HIDDEN);
    Expression scores = matmul(tanh(matmul(features, first).plus(bias)), second);
    return Minimax.minimize(first, bias, second).plus(sum(logistic(scores, labels))).compile();
  }
}
