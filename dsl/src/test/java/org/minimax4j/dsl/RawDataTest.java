package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.solver.Baseline;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.IterativeSolver;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;

/** Badly scaled, shifted and collinear problems, on which a gradient's norm says nothing. */
class RawDataTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Variable U = Variable.vector("u", 2);

  record Known(String name, Minimax declaration, double value, double error) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Minimax squares(double[][] design, double... response) {
    Variable w = Variable.vector("w", design[0].length);
    return Minimax.minimize(w).plus(squaredNorm(matmul(design, w).minus(response)));
  }

  private static Minimax saddle(
      double[][] design, double[] response, Function<Variable, Constraint> set) {
    Variable w = Variable.vector("w", design[0].length);
    Variable v = Variable.vector("v", design.length);
    return Minimax.minimize(w)
        .maximize(v)
        .plus(dot(v, matmul(design, w).minus(response)))
        .subjectTo(set.apply(v));
  }

  private static Minimax lineThroughTimestamps(double first) {
    return squares(
        IntStream.range(0, 20)
            .mapToObj(k -> new double[] {1, first + 60 * k})
            .toArray(double[][]::new),
        IntStream.range(0, 20).mapToDouble(k -> k / 2.0).toArray());
  }

  private static Minimax hockSchittkowski71(double bound) {
    Variable x = Variable.vector("x", 4);
    Variable y = Variable.vector("y", 2);
    Expression ends = x.get(0).times(x.get(3));
    return Minimax.minimize(x)
        .maximize(y)
        .plus(ends.times(x.get(0).plus(x.get(1)).plus(x.get(2))).plus(x.get(2)))
        .minus(y.get(0).times(ends.times(x.get(1)).times(x.get(2)).minus(25)))
        .plus(y.get(1).times(squaredNorm(x).minus(40)))
        .subjectTo(box(x, 1, 5), box(y, new double[] {0, -bound}, new double[] {bound, bound}))
        .startAt(x, 1, 5, 5, 1);
  }

  private static Minimax squaredErrorOfAPolynomialFit() {
    Variable c = Variable.vector("c", 8);
    Variable t = Variable.scalar("t");
    Expression polynomial = c.get(7);
    for (int k = 6; k >= 0; k--) {
      polynomial = polynomial.times(t).plus(c.get(k));
    }
    return Minimax.minimize(c)
        .maximize(t)
        .plus(polynomial.minus(exp(t)).pow(2))
        .subjectTo(box(t, -1, 1));
  }

  static Stream<Known> problems() {
    Expression decay = U.get(0).times(exp(U.get(1).negate()));
    Variable y = Variable.scalar("y");
    double[][] longley = LongleyData.design();
    double[] employed = LongleyData.response();
    return Stream.of(
        new Known(
            "a steep coordinate at its bound",
            Minimax.minimize(U)
                .plus(1e7, U.get(0))
                .plus(U.get(1).minus(2).pow(2))
                .subjectTo(box(U, 0, INFINITY)),
            0,
            1e-12),
        new Known(
            "collinear columns", squares(new double[][] {{1, 1e7}, {1, 1e7 + 1}}, 0, 1), 0, 1e-12),
        new Known("timestamps", lineThroughTimestamps(1.7e9), 0, 1e-12),
        new Known(
            "a small amplitude",
            Minimax.minimize(U)
                .plus(U.get(0).minus(1e-9).pow(2))
                .plus(decay.minus(5e-10).pow(2))
                .startAt(U, 1e-9, 0.1),
            0,
            1e-30),
        new Known(
            "years",
            saddle(
                new double[][] {{1, 2019}, {1, 2020}, {1, 2021}},
                new double[] {1, 3, 2},
                v -> l1Ball(v, 1)),
            0.75,
            1e-6),
        new Known("Longley, squares", squares(longley, employed), 836424.055505915, 0.1),
        new Known(
            "Longley, largest", saddle(longley, employed, v -> l1Ball(v, 1)), 301.258267, 3e-4),
        new Known(
            "Longley, absolute", saddle(longley, employed, v -> box(v, -1, 1)), 2438.77928, 2e-3),
        new Known("a generous bound on multipliers", hockSchittkowski71(1e5), 17.0140173, 2e-5),
        new Known(
            "a curved constraint",
            Minimax.minimize(U)
                .maximize(y)
                .plus(sum(U))
                .plus(y.times(squaredNorm(U).minus(1)))
                .subjectTo(box(y, 0, 1e4))
                .startAt(U, 1, 0),
            -Math.sqrt(2),
            1e-6),
        new Known("a tiny objective", squaredErrorOfAPolynomialFit(), 1.998e-7 * 1.998e-7, 2e-17),
        new Known(
            "a saddle",
            Minimax.minimize(U).plus(U.get(0).times(U.get(1)).minus(1).pow(2)),
            0,
            1e-12));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theSolversThatLearnAMetricFindTheAnswer(Known known) {
    Problem problem = known.declaration().compile();
    for (Solution solution :
        List.of(problem.solve(), problem.solve(ProximalBundle.builder().build()))) {
      assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
      assertThat(solution.value()).isCloseTo(known.value(), within(known.error()));
    }
  }

  /**
   * Steps this short leave x where it is, and so loose a residual lets that point reach the test.
   */
  @ParameterizedTest
  @MethodSource("problems")
  void noSolverSucceedsByStayingAtItsStart(Known known) {
    Problem problem = known.declaration().compile();
    Counts none = new Counts(0, 0, 0, 0, 0, 0, 0, 0);
    for (MinimaxSolver solver :
        List.of(
            Baseline.extragradient(1e-30, 1e-30).tolerance(1e-2).iterations(3).build(),
            IterativeSolver.builder(() -> run -> {}).iterations(3).build(),
            (MinimaxSolver) (oracle, x, y) -> Result.of(x, y, 0, Status.STATIONARY, 0, none))) {
      assertThat(problem.solve(solver).status()).isNotEqualTo(Status.STATIONARY);
    }
  }

  @Test
  void aSteepCoordinateDoesNotHideThatThereIsNoMinimum() {
    Solution solution =
        Minimax.minimize(U)
            .plus(1e7, U.get(0))
            .minus(U.get(1))
            .subjectTo(box(U, 0, INFINITY))
            .compile()
            .solve();

    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aMultiplierNeedsNoBound() {
    Solution solution = hockSchittkowski71(INFINITY).compile().solve();

    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isCloseTo(17.0140173, within(1e-6));
    assertThat(solution.result().y())
        .containsExactly(new double[] {0.5522937, 0.1614686}, within(1e-6));
  }

  @Test
  void dataBeyondDoublePrecisionIsNamed() {
    Solution solution = lineThroughTimestamps(1.7e15).compile().solve();

    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.message()).contains("double precision", "w[0], w[1]");
  }

  /** The residual is orthogonal to the columns by construction, so its square is the optimum. */
  @ParameterizedTest
  @CsvSource({"100, 1e6, 0", "100, 1, 1e6", "300, 1e6, 0"})
  void leastSquaresIsSolvedWhateverItsColumnsScaleOrOrigin(int n, double range, double origin) {
    Random random = new Random(n);
    double[][] half = Instance.gaussian(random, 2 * n, n);
    double[][] design = new double[4 * n][];
    double[] response = new double[4 * n];
    for (int k = 0; k < 2 * n; k++) {
      double[] row = half[k];
      row[0] = 1;
      response[k] = Arrays.stream(row).sum() + 1;
      response[2 * n + k] = response[k] - 2;
      row[1] += origin;
      Arrays.setAll(row, j -> row[j] * Math.pow(range, j / (n - 1.0)));
      design[k] = row;
      design[2 * n + k] = row;
    }

    Solution solution = squares(design, response).compile().solve();

    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isCloseTo(4 * n, withinPercentage(1e-4));
  }

  /** Three rows of each kind agree with their label and one does not, so each margin is log 3. */
  @Test
  void logisticRegressionIsSolvedWithOneColumnInOtherUnits() {
    double[][] signed = {{1, 1e9}, {1, 1e9}, {1, 1e9}, {-1, -1e9}, {1, 0}, {1, 0}, {1, 0}, {-1, 0}};

    Solution solution =
        Minimax.minimize(U).plus(sum(softplus(matmul(signed, U).negate()))).compile().solve();

    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isCloseTo(6 * Math.log(4.0 / 3) + 2 * Math.log(4), within(1e-10));
    assertThat(solution.array(U)[0]).isCloseTo(Math.log(3), within(1e-7));
  }
}
