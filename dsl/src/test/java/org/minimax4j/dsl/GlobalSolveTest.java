package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.minimax4j.dsl.Terms.*;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.solver.Progress;
import org.minimax4j.solver.Status;

/** Proofs of global optima, against closed forms and dense search. */
class GlobalSolveTest {
  private static final Duration LONG = Duration.ofMinutes(2);
  private static final double GAP = 1e-6;
  private static final Variable X = Variable.scalar("x");
  private static final Variable T = Variable.scalar("t");
  private static final Variable V = Variable.vector("v", 2);
  private static final Variable W = Variable.vector("w", 3);

  private static Arguments known(String name, Minimax problem, double optimum) {
    return Arguments.of(name, problem, optimum);
  }

  static Stream<Arguments> problems() {
    Expression a = V.get(0);
    Expression b = V.get(1);
    double[] c = {0.5, -0.25, 0.125};
    Variable y = Variable.vector("y", 2);
    return Stream.of(
        known(
            "a needle that no start finds",
            Minimax.minimize(X)
                .minus(exp(X.minus(0.7312).pow(2).times(-1e8)))
                .subjectTo(box(X, -5, 5)),
            -1),
        known(
            "a kink between two worst cases",
            Minimax.minimize(X)
                .maximize(T)
                .plus(X.minus(0.3).times(T))
                .plus(T.pow(2))
                .subjectTo(box(X, -2, 2), box(T, -1, 1)),
            1),
        known(
            "a concave function on a ball",
            Minimax.minimize(V)
                .minus(squaredNorm(V.minus(new double[] {0.3, 0.4})))
                .subjectTo(ball(V, 1)),
            -2.25),
        known(
            "a concave function on a simplex",
            Minimax.minimize(W).minus(squaredNorm(W.minus(c))).subjectTo(simplex(W)),
            -(0.25 + 1.5625 + 0.015625)),
        known(
            "a curved kink",
            Minimax.minimize(V)
                .plus(4, abs(squaredNorm(V).minus(1)))
                .plus(a.plus(b))
                .subjectTo(box(V, -2, 3)),
            -Math.sqrt(2)),
        known(
            "a maximum less a norm",
            Minimax.minimize(V).plus(max(V)).minus(2, l1(V)).subjectTo(box(V, -1, 2)),
            -6),
        known(
            "an atom with no scalar form",
            Minimax.minimize(W)
                .plus(sumLargest(W, 2))
                .minus(squaredNorm(W))
                .subjectTo(box(W, -1, 2)),
            -8),
        known(
            "a constraint that splits the set",
            Minimax.minimize(V)
                .plus(squaredNorm(V.minus(0.25)))
                .subjectTo(box(V, -3, 3), a.times(b).atLeast(1))
                .startAt(V, -2, -2),
            1.125),
        known(
            "an equation",
            Minimax.minimize(V)
                .plus(a.times(b))
                .subjectTo(box(V, -3, 3), squaredNorm(V).equalTo(2)),
            -1),
        known(
            "a constraint for all t",
            Minimax.minimize(V)
                .minus(a.times(b))
                .subjectTo(
                    box(V, -3, 3),
                    a.times(cos(T)).plus(b.times(sin(T))).atMost(1).forAll(box(T, 0, 7))),
            -0.5),
        known(
            "y in a polyhedron",
            Minimax.minimize(X)
                .maximize(y)
                .plus(y.get(0).times(X).plus(y.get(1)))
                .minus(X.pow(2))
                .subjectTo(
                    box(X, -1.5, 2),
                    nonnegative(y),
                    matmul(new double[][] {{1, 2}, {2, 1}}, y).atMost(3)),
            -1));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("problems")
  void theBoundsCloseOnTheOptimum(String name, Minimax declared, double optimum) {
    Solution solution = declared.compile().solveGlobally(GAP, LONG);
    assertThat(solution.status()).as("%s: %s", name, solution).isEqualTo(Status.STATIONARY);
    assertThat(solution.isOptimal()).isTrue();
    assertThat(solution.lowerBound()).isBetween(optimum - 1.1 * GAP, optimum);
    assertThat(solution.upperBound())
        .isBetween(optimum - 10 * solution.violation() - 1e-14, optimum + GAP);
    assertThat(solution.violation()).isLessThanOrEqualTo(1e-8);
  }

  @Test
  void aDenseSearchOfProblem35Agrees() {
    Instance instance = Instance.random(1, 100, 1);
    Problem problem = instance.problem();
    Solution solution = problem.solveGlobally(GAP, LONG);
    double least = -Grid.maximum(t -> -problem.enclose(t).lowerBound(), -1, 1);
    assertThat(solution.isOptimal()).isTrue();
    assertThat(least).isBetween(solution.lowerBound(), solution.upperBound() + GAP);
  }

  /** Tests the bound of every box, where the least of them alone would hide a false one. */
  @Test
  void noPointOfABoxIsBelowItsBound() {
    Random random = new Random(3);
    for (int trial = 0; trial < 6; trial++) {
      Expression u =
          matmul(Instance.gaussian(random, 3, 2), V).plus(T.times(Instance.gaussian(random, 3)));
      Expression f =
          switch (trial % 3) {
            case 0 -> sum(sin(u.times(2))).plus(l1(V));
            case 1 -> max(u).minus(sum(relu(u).pow(2))).plus(u.get(0).pow(3).times(0.1));
            default -> logSumExp(u).times(cos(V.get(0))).minus(abs(u.get(1).times(V.get(1))));
          };
      Problem problem =
          Minimax.minimize(V).maximize(T).plus(f).subjectTo(box(V, -2, 2), box(T, -1, 1)).compile();
      int[] boxes = {0};
      problem.solveGlobally(
          1e-2,
          LONG,
          step -> {},
          (box, bound) -> {
            double[] x =
                Arrays.stream(box)
                    .mapToDouble(
                        side -> side.low() + (side.high() - side.low()) * random.nextInt(3) / 2)
                    .toArray();
            assertThat(problem.enclose(x).upperBound()).isGreaterThanOrEqualTo(bound);
            boxes[0]++;
          });
      assertThat(boxes[0]).isPositive();
    }
  }

  private static Problem rugged() {
    Variable z = Variable.vector("z", 12);
    Expression waves = sum(sin(matmul(Instance.gaussian(new Random(1), 30, 12), z).times(3)));
    return Minimax.minimize(z).plus(waves).subjectTo(box(z, -5, 5)).compile();
  }

  @Test
  void atItsLimitItReturnsTheBoundsThatItHas() {
    Problem problem = rugged();
    Solution solution = problem.solveGlobally(GAP, Duration.ofMillis(500));
    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(solution.isOptimal()).isFalse();
    assertThat(solution.lowerBound()).isLessThan(problem.solve().value());
    assertThat(problem.solveGlobally(GAP, Duration.ofNanos(1)).status())
        .isEqualTo(Status.TIME_LIMIT);
  }

  @Test
  void anInterruptCancelsIt() {
    Problem problem = rugged();
    Thread.currentThread().interrupt();
    Status status = problem.solveGlobally(GAP, LONG).status();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(status).isEqualTo(Status.CANCELLED);
  }

  @Test
  void anEmptySetIsProvenEmpty() {
    Solution solution =
        Minimax.minimize(X)
            .plus(X)
            .subjectTo(box(X, -4, 4), sin(X).plus(cos(X)).atLeast(1.5))
            .compile()
            .solveGlobally(GAP, LONG);
    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.message()).contains("no x meets");
    assertThat(solution.lowerBound()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(solution.isOptimal()).isFalse();
  }

  @Test
  void anUnprovenWorstCaseIsNoSuccess() {
    Solution solution =
        Minimax.minimize(X)
            .maximize(T)
            .plus(X.pow(2))
            .plus(sin(T))
            .minus(0.1, T.pow(2))
            .subjectTo(box(X, -1, 2))
            .compile()
            .solveGlobally(GAP, LONG);
    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.message()).contains("bound y");
  }

  @Test
  void badArgumentsAreRefusedByName() {
    Problem open =
        Minimax.minimize(X, V)
            .plus(squaredNorm(V))
            .subjectTo(box(X, 0, 1), nonnegative(V))
            .compile();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open.solveGlobally(GAP, LONG))
        .withMessageContaining("v[0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rugged().solveGlobally(0, LONG))
        .withMessageContaining("gap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rugged().solveGlobally(GAP, Duration.ZERO))
        .withMessageContaining("limit");
  }

  @Test
  void theProgressBarFills() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Minimax.minimize(X)
        .plus(sin(X.times(5)).plus(X))
        .subjectTo(box(X, -4, 4))
        .compile()
        .solveGlobally(
            GAP, LONG, Progress.on(new PrintStream(bytes, true, StandardCharsets.UTF_8)));
    assertThat(bytes.toString(StandardCharsets.UTF_8)).contains("100%");
  }
}
