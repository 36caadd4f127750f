package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.cos;
import static org.minimax4j.dsl.Terms.elementwise;
import static org.minimax4j.dsl.Terms.log;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.sin;
import static org.minimax4j.dsl.Terms.squaredNorm;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.solver.InexactProximalGradient;
import org.minimax4j.solver.Status;

class DerivedConstantsTest {
  private final Variable x = Variable.scalar("x");
  private final Variable y = Variable.scalar("y");

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "5, 1, 1",
    "1, 5, 1",
    "3, 4, 1",
    "100, 100, 10",
    "300, 100, 10",
    "100, 300, 10"
  })
  void onProblem35TheyBeatThePapers(int n, int m, double factor) {
    Instance instance = Instance.random(n, m, 1);
    Problem problem = instance.problem();
    double[] printed = instance.constants37();
    // With one row, the bound on L_f is (37) itself, rounded up.
    assertThat(problem.lipschitz().value()).isLessThanOrEqualTo(printed[0] * (1 + 1e-12));
    assertThat(problem.smoothness().value()).isLessThanOrEqualTo(printed[1] / factor);
  }

  @ParameterizedTest
  @CsvSource({"4, 3", "70, 40", "40, 70"})
  void leastSquaresGetsItsSpectralNorm(int rows, int columns) {
    double[][] a = Instance.gaussian(new Random(1), rows, columns);
    Variable z = Variable.vector("z", columns);
    Problem problem =
        Minimax.minimize(z).plus(0.5, squaredNorm(matmul(a, z))).subjectTo(ball(z, 3)).compile();
    double exact = Math.pow(Instance.spectralNorm(a), 2);
    assertThat(problem.smoothness().value()).isBetween(exact, exact * (1 + 1e-8));
    assertThat(problem.lipschitz().value()).isBetween(3 * exact, 3 * exact * (1 + 1e-8));
  }

  /** The differences of n points have norm 2cos(π/2n), and too many rows for an eigensolver. */
  @ParameterizedTest
  @ValueSource(ints = {2000, 50_000})
  void aLargeSparseMatrixGetsASoundNorm(int n) {
    SparseMatrix differences =
        SparseMatrix.of(
            n - 1,
            n,
            IntStream.range(0, 2 * n - 2).map(k -> k / 2).toArray(),
            IntStream.range(0, 2 * n - 2).map(k -> (k + 1) / 2).toArray(),
            IntStream.range(0, 2 * n - 2).mapToDouble(k -> k % 2 * 2 - 1).toArray());
    Variable z = Variable.vector("z", n);
    Problem problem = Minimax.minimize(z).plus(0.5, squaredNorm(matmul(differences, z))).compile();
    assertThat(problem.smoothness().value())
        .isBetween(Math.pow(2 * Math.cos(Math.PI / (2 * n)), 2), 4.001);
  }

  @Test
  void example1GetsItsClosedFormsAndAlgorithm2UsesThem() {
    Problem problem =
        Minimax.minimize(x)
            .maximize(y)
            .plus(x.times(cos(y).minus(1)))
            .subjectTo(box(x, 1, 2), box(y, Math.PI / 4, Math.PI))
            .compile();
    assertThat(problem.lipschitz().value()).isCloseTo(2, within(1e-12));
    // The Hessian's entries are at most 0, 1 and 2 in size.
    assertThat(problem.smoothness().value()).isCloseTo(1 + Math.sqrt(2), within(1e-12));
    assertThat(problem.range())
        .containsExactly(new double[] {-4, Math.sqrt(0.5) - 1}, within(1e-12));
    Solution solution =
        problem.solve(
            InexactProximalGradient.builder()
                .kl(Math.pow(2, 0.25), 0.5)
                .levelSet(0.5, 0.1)
                .build());
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.array(x)).containsExactly(2);
    assertThat(solution.array(y)).containsExactly(Math.PI / 4);
  }

  @Test
  void anInfiniteBoundNamesItsCause() {
    Minimax game = Minimax.minimize(x).maximize(y).subjectTo(box(x, 0, 1));
    Problem open = game.plus(y.times(sin(x))).compile();
    assertThat(open.lipschitz().reason()).contains("variable y is unbounded in y * sin(x)");
    assertThat(open.smoothness().reason()).contains("variable y is unbounded");
    assertThat(game.plus(x.times(y)).compile().smoothness().value()).isCloseTo(1, within(1e-12));
    Problem pole = game.plus(cos(y)).plus(3, sin(log(x))).compile();
    assertThat(pole.lipschitz().reason()).contains("derivatives of log(x)");
    assertThatThrownBy(() -> pole.solve(InexactProximalGradient.builder().build()))
        .hasMessageContainingAll("lipschitz", "log(x)");
    Expression own = elementwise("own", ElementwiseFunction.of(Math::sin, Math::cos), x);
    assertThat(game.plus(own).compile().smoothness().reason()).contains("own(x)");
  }

  @Test
  void aFunctionThatStatesItsConstantsIsSeenThrough() {
    ElementwiseFunction sine =
        new ElementwiseFunction() {
          @Override
          public double value(double t) {
            return Math.sin(t);
          }

          @Override
          public double derivative(double t) {
            return Math.cos(t);
          }

          @Override
          public double smoothness() {
            return 1;
          }
        };
    Problem problem =
        Minimax.minimize(x)
            .maximize(y)
            .plus(elementwise("sine", sine, y.times(3)))
            .plus(0.1, y)
            .subjectTo(box(y, -3, 3))
            .compile();
    assertThat(problem.smoothness().value()).isCloseTo(9, within(1e-12));
    double exact = Grid.maximum(t -> Math.sin(3 * t) + 0.1 * t, -3, 3);
    assertThat(problem.enclose(0).upperBound()).isBetween(exact, exact + 1e-9);
  }
}
