package org.minimax4j.dsl.internal.bilinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.SparseMatrix;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.BilinearForm;
import org.minimax4j.solver.internal.structure.BilinearOracle;

class GraphBilinearFormTest {
  private static final Variable X = Variable.vector("x", 20);
  private static final Variable U = Variable.matrix("u", 2, 3);
  private static final Variable Y = Variable.vector("y", 20);
  private static final Variable V = Variable.matrix("v", 3, 4);
  private static final Variable T = Variable.scalar("t");
  private static final double[][] A = random(20, 20);
  private static final double[] B = random(1, 20)[0];

  private static double[][] random(int rows, int columns) {
    Random random = new Random(31L * rows + columns);
    return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static SparseMatrix band(int shift) {
    int[] rows = IntStream.range(0, 20).toArray();
    int[] columns = Arrays.stream(rows).map(i -> (i + shift) % 20).toArray();
    return SparseMatrix.of(20, 20, rows, columns, Arrays.stream(B).map(Math::abs).toArray());
  }

  static Stream<Expression> bilinear() {
    Expression shared = matmul(A, X).minus(B);
    return Stream.of(
        dot(X, Y),
        dot(X, matmul(A, Y)),
        dot(Y, shared).times(-3).plus(7),
        matmul(matmul(X, A), Y).dividedBy(4),
        dot(matmul(A, Y).plus(Y), matmul(band(3), matmul(A, X)).plus(X).plus(1)),
        dot(Y, shared).plus(T.times(sum(shared))).minus(dot(B, shared)),
        mean(X.times(Y).times(B)),
        sum(X.minus(2).times(T.plus(1))),
        dot(Y.slice(0, 19), X.slice(1, 20).minus(X.slice(0, 19))),
        X.get(3).times(Y.get(5)).minus(U.get(1, 2).times(V.get(0, 3))).plus(X.get(3).times(T)),
        sum(matmul(U, V).times(random(2, 4))),
        sum(matmul(matmul(exp(constant(random(5, 2))), U), V).times(random(5, 4))),
        dot(rowSums(U.transpose()), V.column(1)),
        dot(Y, shared.minus(Y.times(0.5))).plus(squaredNorm(X.minus(B))),
        sum(X.minus(Y).pow(2)).minus(dot(Y, Y).times(2)),
        quadraticForm(band(0), X).minus(T.times(T)).plus(dot(X, Y)),
        sum(X).minus(T));
  }

  static Stream<Expression> others() {
    return Stream.of(
        dot(Y, sin(X)),
        dot(Y, X.times(X)),
        dot(X, Y).pow(2),
        dot(X, Y).minus(squaredNorm(X)),
        dot(X, Y).plus(T.pow(2)),
        dot(X, Y).plus(squaredNorm(matmul(A, X))),
        dot(X, Y).plus(squaredNorm(X)).plus(X.get(0).times(X.get(16)).times(1e-30)),
        dot(X, Y).minus(quadraticForm(band(1), Y)));
  }

  private static MinimaxOracle oracle(Expression f) {
    Expression all = f.plus(sum(X).plus(sum(U)).plus(sum(Y)).plus(sum(V)).plus(T));
    return Minimax.minimize(X, U).maximize(T, Y, V).plus(all).compile().oracle();
  }

  private static Optional<BilinearForm> form(MinimaxOracle oracle) {
    return ((BilinearOracle) oracle).bilinearForm();
  }

  @ParameterizedTest
  @MethodSource("bilinear")
  void theFormHasTheGraphsValueAndGradients(Expression f) {
    MinimaxOracle oracle = oracle(f);
    BilinearForm form = form(oracle).orElseThrow();
    double[] x = random(1, 26)[0];
    double[] y = random(1, 33)[0];
    double[] inX = new double[x.length];
    double[] inY = new double[y.length];
    BilinearForm.Operator k = form.newOperator();
    for (int twice = 0; twice < 2; twice++) {
      k.apply(x, inY);
      k.applyTransposed(y, inX);
    }
    double value = form.constant() + Vectors.dot(y, inY);
    for (int j = 0; j < x.length; j++) {
      value += x[j] * (form.linearX()[j] + form.curvatureX()[j] * x[j] / 2);
      inX[j] += form.linearX()[j] + form.curvatureX()[j] * x[j];
    }
    for (int i = 0; i < y.length; i++) {
      value += y[i] * (form.linearY()[i] - form.curvatureY()[i] * y[i] / 2);
      inY[i] += form.linearY()[i] - form.curvatureY()[i] * y[i];
    }

    Slice slice = oracle.newSlice();
    slice.moveTo(x);
    double[] gradientX = new double[x.length];
    double[] gradientY = new double[y.length];
    slice.gradientX(y, gradientX);
    slice.gradientY(y, gradientY);
    assertThat(value).isCloseTo(slice.value(y), within(1e-11));
    assertThat(inX).containsExactly(gradientX, within(1e-12));
    assertThat(inY).containsExactly(gradientY, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("bilinear")
  void theMagnitudesCoverEveryEntry(Expression f) {
    BilinearForm form = form(oracle(f)).orElseThrow();
    double[] column = new double[33];
    double[] sizes = new double[33];
    for (int j = 0; j < 26; j++) {
      double[] unit = new double[26];
      unit[j] = 1;
      form.newOperator().apply(unit, column);
      form.newMagnitudes().apply(unit, sizes);
      for (int i = 0; i < column.length; i++) {
        assertThat(sizes[i] + 1e-13).isGreaterThan(Math.abs(column[i]));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("others")
  void anythingElseIsRefused(Expression f) {
    assertThat(form(oracle(f))).isEmpty();
  }
}
