package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.solver.Baseline;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.ProximalBundle;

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
    assertThat(Effort.verify(claim, 60).laws()).hasSize(6);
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
