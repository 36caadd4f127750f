package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Terms;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.internal.cases.OracleCase;
import org.minimax4j.properties.internal.cases.ProblemInstance;
import org.minimax4j.properties.internal.cases.ProgramCase;
import org.minimax4j.properties.internal.cases.SolveCase;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.random.Program;
import org.minimax4j.solver.Baseline;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Vectors;

class SolverLawsTest implements SolverContract {
  private static final double TOLERANCE = 1e-6;

  @Override
  public MinimaxSolver solver() {
    return ProximalBundle.builder().starts(2).build();
  }

  @Test
  void theDefaultSolverEndsAtAStationaryPointEvenOnKinks() {
    Claim claim =
        SolverLaws.ofConvergence(ProximalBundle.builder().build(), TOLERANCE)
            .covering(SolveCase.STATIONARY, SolveCase.KINK);
    Report report = Effort.verify(claim, 250);
    assertThat(report.coverage().get(SolveCase.STATIONARY)).isEqualTo(report.cases());
  }

  @Test
  void itsAcceptedStepsDescend() {
    Claim claim =
        SolverLaws.ofDescent(listener -> ProximalBundle.builder().listener(listener).build(), 0);
    assertThat(Effort.verify(claim, 250).laws()).hasSize(1);
  }

  /**
   * Ψ has no closed form here, so a neighbour refutes a result by a proven upper bound below it.
   */
  @Test
  void stationaryIsDeservedOnRandomProblems() {
    Claim claim =
        Claim.of(
            "default solver on random problems",
            OracleCase.withPairs(ProgramCase.SPACE),
            SolverLawsTest::solveRandom);
    assertThat(Effort.verify(claim.covering(SolveCase.STATIONARY), 100).laws()).hasSize(2);
  }

  /** With no gradient in x, a tolerance relative to the gradient alone could never be met. */
  @Test
  void aProblemThatOnlyItsPenaltyDrivesIsSolved() {
    Variable x = Variable.vector("x", 2);
    Solution solution =
        Minimax.minimize(x).plus(Terms.l1(x)).subjectTo(Terms.ball(x, 1, 0.1)).compile().solve();

    MinimaxAssertions.assertThat(solution)
        .isStationary()
        .hasValueCloseTo(2 - 0.1 * Math.sqrt(2), 1e-12);
  }

  private static void solveRandom(Inputs in, Evidence evidence) {
    Problem problem = new Program(in::array).compile();
    MinimaxOracle oracle = problem.oracle();
    InnerStructure structure =
        oracle.newSlice().maximizer().map(Maximizer::structure).orElse(InnerStructure.GENERAL);
    boolean quick = structure == InnerStructure.SEPARABLE || structure == InnerStructure.CONCAVE;
    if (!quick || !(problem.smoothness().value() < 1e6)) {
      return;
    }
    ProblemInstance start = OracleCase.instance(oracle, in);
    Result result =
        ProximalBundle.builder().iterations(200).build().solve(oracle, start.x, start.y);
    double[] x = result.x();
    evidence.context(() -> problem + "\n" + result + "\nat x = " + Points.show(x));
    evidence.cover(result.status().name(), true);
    if (result.status() == Status.STATIONARY) {
      evidence.cover(SolveCase.STATIONARY, true);
      double slack = TOLERANCE * (1 + Math.abs(result.value()) + problem.lipschitz().value());
      // A user's function has no interval range, so a concave problem may honestly go unproven.
      double best =
          result.enclosure().isProven() ? result.upperBound() : result.enclosure().lowerBound();
      evidence.atMost(Law.named("y is a best response"), best - result.value(), slack, 0);
      double[] gradient = Formula.of(oracle.newSlice()).gradientX(x, result.y());
      for (double step = 1; step > 1e-6; step /= 10) {
        double[] z = Points.prox(oracle.p(), Points.plus(x, -step, gradient), step);
        double curved = problem.smoothness().value() / 2 * Math.pow(Vectors.distance(z, x), 2);
        double fall = result.value() - problem.enclose(z).upperBound();
        evidence.atMost(Law.named("no direction descends"), fall - curved, slack, 0);
      }
    }
  }

  static Stream<Named<MinimaxSolver>> baselines() {
    return Stream.of(
        Named.of("two-timescale", Baseline.twoTimescale(0.02, 0.1).iterations(2000).build()),
        Named.of("extragradient", Baseline.extragradient(0.05, 0.05).iterations(2000).build()),
        Named.of(
            "doubly smoothed",
            Baseline.doublySmoothed(0.05, 0.05, 1, 1, 0.1, 0.1).iterations(2000).build()));
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void aBaselineIsHonest(MinimaxSolver baseline) {
    Claim claim = SolverLaws.of(baseline, TOLERANCE).covering(SolveCase.STATIONARY);
    assertThat(Effort.verify(claim, 60).laws()).hasSize(8);
  }

  @ParameterizedTest
  @MethodSource("baselines")
  void theSearchFindsWhereABaselineEndsFarFromStationary(MinimaxSolver baseline) {
    Counterexample found =
        Falsifier.seeded(1).search(SolverLaws.ofConvergence(baseline, 0.01)).orElseThrow();

    assertThat(found.x()).hasSize(1);
    assertThat(found.replay(SolverLaws.ofConvergence(solver(), TOLERANCE))).isEmpty();
  }

  @Test
  void theSearchFindsWhereDescentAscentClimbs() {
    Claim claim =
        SolverLaws.ofDescent(
            listener -> Baseline.twoTimescale(0.02, 0.1).iterations(100).listener(listener).build(),
            TOLERANCE);
    assertThat(Falsifier.seeded(1).search(claim).orElseThrow().check().iteration()).isPositive();
  }
}
