package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.abs;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.constant;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.exp;
import static org.minimax4j.dsl.Terms.hinge;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.l2Norm;
import static org.minimax4j.dsl.Terms.logSumExp;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.max;
import static org.minimax4j.dsl.Terms.maximum;
import static org.minimax4j.dsl.Terms.mean;
import static org.minimax4j.dsl.Terms.minimum;
import static org.minimax4j.dsl.Terms.relu;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;
import static org.minimax4j.dsl.Terms.sumLargest;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.ProximalGradient;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Reducible;

/** What a user sees of a problem whose atoms and constraints have been lifted. */
class ReductionTest {
  private static final double[][] SUMS = {{1, 1}, {1, -1}};

  private final Variable x = Variable.vector("x", 2);
  private final Variable t = Variable.scalar("t");
  private final Minimax nearest =
      Minimax.minimize(x).plus(squaredNorm(x.minus(new double[] {3, 3})));

  private static Solution solved(Minimax problem, double value) {
    Solution solution = problem.compile().solve();
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isCloseTo(value, within(2e-6 * Math.abs(value)));
    return solution;
  }

  @Test
  void termsWithAnExactProxStillUseIt() {
    MinimaxOracle oracle =
        nearest.plus(2, mean(abs(x))).subjectTo(x.atLeast(0), sum(x).atMost(4)).compile().oracle();
    assertThat(oracle).isNotInstanceOf(Reducible.class);
    assertThat(oracle.p().value(new double[] {1, 2})).isEqualTo(3);
    assertThat(oracle.p().value(new double[] {-1, 2})).isInfinite();
    assertThat(oracle.p().value(new double[] {3, 2})).isInfinite();
  }

  @Test
  void listenersAndResultsShowOnlyWhatWasWritten() {
    Trace trace = Trace.ofEverything();
    Problem problem =
        nearest.plus(l2Norm(matmul(SUMS, x)).pow(2)).subjectTo(matmul(SUMS, x).atMost(1)).compile();
    Solution solution = problem.solve(AutoSolver.builder().listener(trace).build());
    assertThat(solution.value()).isCloseTo(13.5, within(1e-5));
    assertThat(solution.result().y()).isEmpty();
    assertThat(trace.path()).hasSizeGreaterThan(2);
    for (Step step : trace.steps()) {
      double[] at = step.x();
      double written = Arrays.stream(at).map(v -> (v - 3) * (v - 3) + 2 * v * v).sum();
      assertThat(at).hasSize(2);
      assertThat(step.y()).isEmpty();
      assertThat(step.value()).isCloseTo(written, within(1e-12 * written));
    }
  }

  @Test
  void aWarmStartKeepsTheMultipliers() {
    Problem problem = nearest.subjectTo(exp(matmul(SUMS, x)).atMost(2)).compile();
    Solution cold = problem.solve();
    Solution warm = problem.solve(AutoSolver.builder().build(), cold);
    assertThat(warm.status()).isEqualTo(Status.STATIONARY);
    assertThat(warm.counts().iterations()).isLessThan(cold.counts().iterations() / 2);
  }

  @Test
  void constraintsThatCannotBeMetStallAndAreNamed() {
    for (Constraint other : List.of(squaredNorm(matmul(SUMS, x)).atMost(1), x.atMost(0))) {
      Solution solution = nearest.subjectTo(x.atLeast(2), other).compile().solve();
      assertThat(solution.status()).isEqualTo(Status.STALLED);
      assertThat(solution.message()).contains(other + " is violated by");
      assertThat(solution.violation()).isGreaterThanOrEqualTo(2);
      assertThat(solution.isOptimal()).isFalse();
    }
  }

  @Test
  void solversThatCannotSeeATermSaySo() {
    Problem constrained = nearest.subjectTo(exp(x).atMost(2)).compile();
    MinimaxSolver gradient = ProximalGradient.builder().build();
    assertThatThrownBy(() -> constrained.solve(gradient)).hasMessageContaining("exp(x) <= 2");
    assertThatThrownBy(() -> nearest.plus(max(exp(x))).compile().solve(gradient))
        .hasMessageContainingAll("smooth", "max(exp(x))");
    Counts none = new Counts(0, 0, 0, 0, 0, 0, 0, 0);
    Solution blind =
        constrained.solve(
            (oracle, a, b) -> Result.of(new double[] {3, 3}, b, 0, Status.STATIONARY, 0, none));
    assertThat(blind.status()).isEqualTo(Status.STALLED);
    assertThat(blind.violation()).isCloseTo(Math.exp(3) - 2, within(1e-12));
  }

  @Test
  void aSubtractedNormIsFollowedBySubgradients() {
    assertThat(solved(nearest.minus(l1(x)), -6.5).message()).contains("l1(x)", "subgradients");
  }

  /** The worst t is ±1, so Ψ is (|x₀| + 1)² + (x₁ - 3)², with a kink at the optimum. */
  @Test
  void aNonconcaveInnerProblemCanHaveConstraintsOnX() {
    Constraint cap = exp(x.get(1)).atMost(Math.E);
    Solution solution =
        solved(
            Minimax.minimize(x)
                .maximize(t)
                .plus(x.get(0).minus(t).pow(2).plus(x.get(1).minus(3).pow(2)))
                .subjectTo(box(t, -1, 1), cap)
                .startAt(x, 2, 2),
            5);
    assertThat(solution.multiplier(cap)[0]).isCloseTo(4 / Math.E, within(1e-3));
    assertThat(solution.upperBound()).isCloseTo(5, within(1e-5));
    assertThat(solution.worstCases())
        .hasSize(2)
        .allSatisfy(
            worst -> {
              assertThat(Math.abs(worst.array(t)[0])).isEqualTo(1);
              assertThat(worst.weight()).isCloseTo(0.5, within(1e-3));
            });
  }

  @Test
  void encloseRespectsTheConstraintsOfY() {
    Variable y = Variable.vector("y", 2);
    Minimax game = Minimax.minimize(x).maximize(y).subjectTo(box(y, -5, 5));
    Constraint diamond = box(matmul(SUMS, y), -1, 1);
    Enclosure concave = game.plus(dot(x, y)).subjectTo(diamond).compile().enclose(2, -3);
    assertThat(concave.lowerBound()).isCloseTo(3, within(1e-6));
    assertThat(concave.upperBound()).isBetween(3.0, 3 + 1e-6);
    Enclosure convex =
        game.plus(squaredNorm(x.minus(y))).subjectTo(diamond).compile().enclose(2, -3);
    assertThat(convex.lowerBound()).isCloseTo(20, within(1e-6));
  }

  /** Over the ball, the constraint is x₀ + x₁ + ||x|| ≤ 2 + √2, which holds x at (1, 1). */
  @Test
  void aRobustConstraintHasItsMultiplier() {
    Variable u = Variable.vector("u", 2);
    Constraint robust = dot(x, u.plus(1)).atMost(2 + Math.sqrt(2)).forAll(ball(u, 1));
    Solution solution = solved(nearest.subjectTo(robust), 8);
    assertThat(solution.multiplier(robust)[0]).isCloseTo(4 / (1 + Math.sqrt(0.5)), within(1e-3));
    assertThat(solution.message()).doesNotContain("not proven");
  }

  /** The line nearest t² on [0, 1] is t - 1/8. */
  @Test
  void theExchangeMethodFindsTheWorstPoints() {
    Variable error = Variable.scalar("error");
    Constraint close =
        abs(RealProblems.polynomial(x, t).minus(t.pow(2))).atMost(error).forAll(box(t, 0, 1));
    Solution solution = solved(Minimax.minimize(x, error).plus(error).subjectTo(close), 0.125);
    assertThat(solution.multiplier(close)[0]).isCloseTo(1, within(1e-4));
  }

  /**
   * A convex problem is solved if its KKT conditions hold. They are recomputed here from the data,
   * with constraints that go into the prox beside constraints that are lifted.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void multipliersMeetTheKktConditions(int seed) {
    int n = 3 + seed;
    double[][] g = RealProblems.noise(2 * n, n, seed);
    double[] c = Arrays.stream(RealProblems.noise(1, n, -seed)[0]).map(v -> 3 * v).toArray();
    Variable z = Variable.vector("z", n);
    Constraint rows = matmul(g, z).atMost(1);
    Constraint floor = z.atLeast(-0.3);
    Constraint total = sum(z).equalTo(0.1);
    Constraint size = squaredNorm(z).atMost(0.2 * seed);
    Expression cost = squaredNorm(z.minus(c));
    Minimax problem =
        seed % 2 == 0
            ? Minimax.minimize(z).plus(cost)
            : Minimax.minimize(t).maximize(z).plus(t.pow(2)).minus(cost);
    Solution solution = problem.subjectTo(rows, floor, total, size).compile().solve();
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
    double[] at = solution.array(z);
    double[] u = solution.multiplier(rows);
    double[] v = solution.multiplier(floor);
    double radial = solution.multiplier(size)[0];
    for (int i = 0; i < g.length; i++) {
      assertComplementary(u[i], 1 - Vectors.dot(g[i], at));
    }
    assertComplementary(radial, 0.2 * seed - Vectors.dot(at, at));
    for (int j = 0; j < n; j++) {
      assertComplementary(v[j], at[j] + 0.3);
      double slope = 2 * (at[j] - c[j]) - v[j] + solution.multiplier(total)[0] + 2 * radial * at[j];
      for (int i = 0; i < g.length; i++) {
        slope += u[i] * g[i][j];
      }
      assertThat(slope).isCloseTo(0, within(1e-3));
    }
  }

  /** The constraints leave only x = 0, where the cost's slope is (-6, -6) + SUMSᵀ(1, -1). */
  @Test
  void aSolutionOfZeroHasItsMultipliers() {
    Constraint both = matmul(new double[][] {{3, 1}, {1, 7}}, x).equalTo(0);
    Solution solution =
        solved(nearest.plus(l1(matmul(SUMS, x).plus(new double[] {1, -1}))).subjectTo(both), 20);
    assertThat(solution.multiplier(both)).containsExactly(new double[] {1.9, 0.3}, within(1e-4));
  }

  private static void assertComplementary(double multiplier, double slack) {
    assertThat(multiplier).isNotNegative();
    assertThat(slack).isGreaterThanOrEqualTo(-1e-6);
    assertThat(multiplier * slack).isCloseTo(0, within(1e-5));
  }

  /** A convex formula, and the same in plain arithmetic. */
  record Formula(
      boolean nested, UnaryOperator<Expression> written, ToDoubleFunction<double[]> naive) {
    Formula(UnaryOperator<Expression> written, ToDoubleFunction<double[]> naive) {
      this(false, written, naive);
    }
  }

  static Stream<Formula> formulas() {
    return Stream.of(
        new Formula(e -> max(abs(e)), e -> Arrays.stream(e).map(Math::abs).max().orElseThrow()),
        new Formula(e -> mean(relu(e)), e -> Arrays.stream(e).map(v -> Math.max(v, 0)).sum() / 4),
        new Formula(
            e -> dot(new double[] {1, 2, 3, 4}, abs(e)),
            e -> IntStream.range(0, 4).mapToDouble(i -> (i + 1) * Math.abs(e[i])).sum()),
        new Formula(
            e -> sum(maximum(e, e.times(-2))),
            e -> Arrays.stream(e).map(v -> Math.max(v, -2 * v)).sum()),
        new Formula(
            e -> sum(minimum(e, constant(1))).negate(),
            e -> -Arrays.stream(e).map(v -> Math.min(v, 1)).sum()),
        new Formula(e -> l1(e).pow(2), e -> Math.pow(Arrays.stream(e).map(Math::abs).sum(), 2)),
        new Formula(
            true,
            e -> sumLargest(abs(e), 2),
            e -> Arrays.stream(e).map(Math::abs).sorted().skip(2).sum()),
        new Formula(
            true,
            e -> maximum(l2Norm(e), hinge(e)),
            e -> Math.max(Vectors.norm(e), Arrays.stream(e).map(v -> Math.max(0, 1 - v)).sum())),
        new Formula(
            e -> logSumExp(abs(e)),
            e -> Math.log(Arrays.stream(e).map(v -> Math.exp(Math.abs(v))).sum())));
  }

  /** Each formula is minimised, maximised with its sign changed, and bounded by a constraint. */
  @ParameterizedTest(name = "formula {index}")
  @MethodSource("formulas")
  void aLiftedProblemHasTheValueOfItsFormula(Formula formula) {
    double[][] a = RealProblems.noise(4, 2, 3);
    double[] b = RealProblems.noise(1, 4, 2)[0];
    ToDoubleFunction<double[]> naive =
        z ->
            Vectors.dot(z, z) / 10
                + formula
                    .naive()
                    .applyAsDouble(
                        IntStream.range(0, 4)
                            .mapToDouble(i -> Vectors.dot(a[i], z) - b[i])
                            .toArray());
    double least = least(u -> least(v -> naive.applyAsDouble(new double[] {u, v})));
    Expression atom = formula.written().apply(matmul(a, x).minus(b));
    Expression ridge = squaredNorm(x).dividedBy(10);
    Solution outer = solved(Minimax.minimize(x).plus(ridge).plus(atom), least);
    assertThat(outer.value()).isCloseTo(naive.applyAsDouble(outer.array(x)), within(1e-13));
    assertThat(outer.message()).doesNotContain("subgradients");
    Minimax inner = Minimax.minimize(t).maximize(x).plus(t.pow(2)).minus(ridge).minus(atom);
    // With an atom of y inside another the solver can stall, but must not claim a wrong value.
    if (!formula.nested() || inner.compile().solve().status() != Status.STALLED) {
      solved(inner, -least);
    }
    solved(Minimax.minimize(x, t).plus(ridge).plus(t).subjectTo(atom.atMost(t)), least);
  }

  /** Minimises a convex function on [-20, 20] by ternary search. */
  private static double least(DoubleUnaryOperator function) {
    double low = -20;
    double high = 20;
    for (int i = 0; i < 80; i++) {
      double third = (high - low) / 3;
      if (function.applyAsDouble(low + third) < function.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return function.applyAsDouble(low);
  }
}
