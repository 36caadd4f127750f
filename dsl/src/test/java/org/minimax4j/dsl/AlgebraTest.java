package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.columnSums;
import static org.minimax4j.dsl.Terms.constant;
import static org.minimax4j.dsl.Terms.cos;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.elementwise;
import static org.minimax4j.dsl.Terms.exp;
import static org.minimax4j.dsl.Terms.hadamardQuadratic;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.log;
import static org.minimax4j.dsl.Terms.logSumExp;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.mean;
import static org.minimax4j.dsl.Terms.quadraticForm;
import static org.minimax4j.dsl.Terms.reshape;
import static org.minimax4j.dsl.Terms.rowLogSumExp;
import static org.minimax4j.dsl.Terms.rowSums;
import static org.minimax4j.dsl.Terms.sigmoid;
import static org.minimax4j.dsl.Terms.sin;
import static org.minimax4j.dsl.Terms.smooth;
import static org.minimax4j.dsl.Terms.softplus;
import static org.minimax4j.dsl.Terms.sqrt;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;
import static org.minimax4j.dsl.Terms.tanh;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each operation against its formula written out by hand, and against finite differences. */
class AlgebraTest {
  private static final Variable X = Variable.vector("x", 3);
  private static final Variable W = Variable.matrix("W", 2, 3);
  private static final double[] AT_X = {0.7, 1.3, 0.4};
  private static final double[] AT_W = {0.5, -1.25, 2, 0.25, 1.5, -0.75};
  private static final double[][] M = {{1, 2}, {-3, 0.5}, {0, 4}};

  private static final SmoothFunction PRODUCT =
      new SmoothFunction() {
        @Override
        public double value(double[] z) {
          double product = z[0] * z[1];
          z[0] = Double.NaN;
          return product;
        }

        @Override
        public void gradient(double[] z, double[] out) {
          out[0] += z[1];
          out[1] += z[0];
        }
      };

  private static double[] each(DoubleUnaryOperator f) {
    return Arrays.stream(AT_X).map(f).toArray();
  }

  private static Arguments is(Expression expression, double... entries) {
    return Arguments.of(expression, entries);
  }

  static Stream<Arguments> expressions() {
    return Stream.of(
        is(sin(X), each(Math::sin)),
        is(cos(X), each(Math::cos)),
        is(exp(X), each(Math::exp)),
        is(log(X), each(Math::log)),
        is(sqrt(X), each(Math::sqrt)),
        is(tanh(X.minus(0.5)), each(t -> Math.tanh(t - 0.5))),
        is(sigmoid(X.minus(1)), each(t -> 1 / (1 + Math.exp(1 - t)))),
        is(softplus(X.minus(1)), each(t -> Math.log1p(Math.exp(t - 1)))),
        is(
            X.pow(3).plus(X.pow(-2)).minus(X.pow(1.7)),
            each(t -> t * t * t + 1 / (t * t) - Math.pow(t, 1.7))),
        is(X.pow(0).plus(X.pow(1)).negate().dividedBy(3), each(t -> -(1 + t) / 3)),
        is(X.times(X).dividedBy(X.plus(2)), each(t -> t * t / (t + 2))),
        is(X.plus(X).minus(X.times(3)).plus(X), 0, 0, 0),
        is(X.dividedBy(new double[] {7, 13, 4}), 0.1, 0.1, 0.1),
        is(X.times(X.get(1)), each(t -> 1.3 * t)),
        is(W.plus(X), 1.2, 0.05, 2.4, 0.95, 2.8, -0.35),
        is(W.times(new double[][] {{2}, {-4}}), 1, -2.5, 4, -1, -6, 3),
        is(
            reshape(X.slice(0, 2), 2, 1).times(W.slice(1, 2)),
            0.175,
            1.05,
            -0.525,
            0.325,
            1.95,
            -0.975),
        is(W.transpose(), 0.5, 0.25, -1.25, 1.5, 2, -0.75),
        is(W.row(1).plus(W.get(0, 2)), 2.25, 3.5, 1.25),
        is(W.column(1).times(X.slice(1, 3)), -1.625, 0.6),
        is(rowSums(W), 1.25, 1),
        is(columnSums(W), 0.75, 0.25, 1.25),
        is(mean(W).plus(sum(X)), 2.775),
        is(matmul(W, X), -0.475, 1.825),
        is(matmul(X, W.transpose()), -0.475, 1.825),
        is(matmul(W, W.transpose()), 5.8125, -3.25, -3.25, 2.875),
        is(matmul(W, M), 4.25, 8.375, -4.25, -1.75),
        is(matmul(M, W), 1, 1.75, 0.5, -1.375, 4.5, -6.375, 1, 6, -3),
        is(matmul(X, M), -3.2, 3.65),
        is(matmul(W, new double[] {1, 0, 2}), 4.5, -1.25),
        is(matmul(new double[] {2, 4}, W), 2, 3.5, 1),
        is(matmul(constant(M).times(2), X.slice(0, 2)), 6.6, -2.9, 10.4),
        is(matmul(sparse(), X.slice(0, 2)), 3.3, -1.45, 5.2),
        is(matmul(W, sparse()), 4.25, 8.375, -4.25, -1.75),
        is(dot(X, W.row(0)).plus(dot(X, X)), -0.475 + 2.34),
        is(quadraticForm(new double[][] {{2, 2}, {0, 2}}, X.slice(0, 2)), 6.18),
        is(hadamardQuadratic(X, W.row(0)), 0.1225 + 2.640625 + 0.64),
        is(logSumExp(X), Math.log(Arrays.stream(each(Math::exp)).sum())),
        is(rowLogSumExp(W.transpose().slice(2, 3)), Math.log(Math.exp(2) + Math.exp(-0.75))),
        is(
            elementwise("atan", ElementwiseFunction.of(Math::atan, t -> 1 / (1 + t * t)), X),
            each(Math::atan)),
        is(smooth("product", PRODUCT, X).plus(X.get(0)), 0.91 + 0.7));
  }

  /** M, from triplets that are out of order and repeat a place. */
  private static SparseMatrix sparse() {
    return SparseMatrix.of(
        3,
        2,
        new int[] {2, 0, 1, 0, 1, 2},
        new int[] {1, 1, 0, 0, 1, 1},
        new double[] {1, 2, -3, 1, 0.5, 3});
  }

  @ParameterizedTest
  @MethodSource("expressions")
  void entriesAndGradientsMatch(Expression expression, double[] entries) {
    assertThat(expression.size()).isEqualTo(entries.length);
    for (int i = 0; i < entries.length; i++) {
      Problem problem = Minimax.minimize(X).maximize(W).plus(expression.get(i)).compile();
      double[] actual = Evaluation.of(problem, AT_X, AT_W).flat();
      assertThat(actual[0]).isCloseTo(entries[i], within(1e-14));
      for (int k = 0; k < 9; k++) {
        double difference = (shifted(problem, k, 1e-6) - shifted(problem, k, -1e-6)) / 2e-6;
        assertThat(actual[1 + k]).isCloseTo(difference, within(1e-7));
      }
    }
  }

  private static double shifted(Problem problem, int k, double by) {
    double[] x = AT_X.clone();
    double[] w = AT_W.clone();
    (k < 3 ? x : w)[k < 3 ? k : k - 3] += by;
    return Evaluation.of(problem, x, w).value();
  }

  @Test
  void anAsymmetricQuadraticFormHasTheSymmetrisedGradient() {
    Variable v = Variable.vector("v", 2);
    Problem problem =
        Minimax.minimize(v).plus(0.5, quadraticForm(new double[][] {{2, 2}, {0, 2}}, v)).compile();
    assertThat(Evaluation.of(problem, new double[] {1, 0}).inX()).containsExactly(2, 1);
  }

  @Test
  void theLogisticFunctionsKeepTheirDigitsAndNeverOverflow() {
    Variable t = Variable.scalar("t");
    Problem softplus = Minimax.minimize(t).plus(softplus(t)).compile();
    Problem tanh = Minimax.minimize(t).plus(tanh(t)).compile();
    for (double size = 1e-20; size < 1e6; size *= 1.07) {
      for (double at : new double[] {size, -size}) {
        double value = Math.max(at, 0) + StrictMath.log1p(StrictMath.exp(-size));
        double slope = StrictMath.exp(Math.min(at, 0)) / (1 + StrictMath.exp(-size));
        Evaluation actual = Evaluation.of(softplus, new double[] {at});
        assertThat(actual.value()).isCloseTo(value, within(4 * Math.ulp(value)));
        assertThat(actual.inX()[0]).isCloseTo(slope, within(4 * Math.ulp(slope)));
        assertThat(Evaluation.of(tanh, new double[] {at}).value())
            .isCloseTo(StrictMath.tanh(at), within(4 * Math.ulp(StrictMath.tanh(at))));
      }
    }
    Problem sum = Minimax.minimize(X).plus(logSumExp(X)).compile();
    assertThat(Evaluation.of(sum, new double[] {1e4, -1e4, 1e4}).flat())
        .containsExactly(1e4 + Math.log(2), 0.5, 0, 0.5);
  }

  @Test
  void penaltiesCanBeWeightedAndAddedInsideAnExpression() {
    Expression objective =
        squaredNorm(X.minus(new double[] {3, -0.2, -2})).plus(l1(X).times(4)).plus(6).dividedBy(2);
    Solution solution = Minimax.minimize(X).plus(objective).compile().solve();
    assertThat(solution.array(X)).containsExactly(new double[] {1, 0, 0}, within(1e-7));
    assertThat(solution.value()).isCloseTo((4 + 0.04 + 4 + 4 + 6) / 2, within(1e-12));
  }

  @Test
  void aProblemPrintsAsAFormula() {
    assertThat(Instance.SMALL.problem())
        .hasToString(
            """
            min over x max over y
              -hadamardQuadratic(y + matmul([4x3], x), y + matmul([4x3], x)) \
            + 0.01 * squaredNorm(x - [1.5, -2, 0.25]) + 0.01 * l1(x) - 0.1 * l1(y)
              subject to ball(x, 1), box(y, -2, 2)""");
  }
}
