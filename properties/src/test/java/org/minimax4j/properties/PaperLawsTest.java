package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.properties.PlainAlgorithms.Slip;

/** The paper's theorems hold under their hypotheses, and fail without them. */
class PaperLawsTest {
  @Test
  void theLandscapeLawsHold() {
    assertThat(equations(Effort.verify(LandscapeLaws.ofKnownProblems(), 2000)))
        .contains("(6)", "(39)", "(45)", "(9)", "(10)");
  }

  @Test
  void algorithmOneObeysItsLaws() {
    assertThat(equations(Effort.verify(SolverLaws.ofProximalGradient(), 2000)))
        .contains("(55)", "(13)", "Theorem 2", "(53)", "(58)", "(59)", "(15)", "(16)");
  }

  @Test
  void algorithmTwoObeysItsLaws() {
    assertThat(equations(Effort.verify(SolverLaws.ofInexactProximalGradient(), 1000)))
        .contains("(18)", "(21)", "(65)", "(66)", "(73)", "(32)", "(31)", "(33)", "(34)", "(16)");
  }

  @Test
  void anotherCorrectAlgorithmTwoPasses() {
    assertThat(Effort.verify(BrokenSolvers.algorithmTwo(Slip.NONE), 200).laws()).isNotEmpty();
  }

  @Test
  void anotherCorrectAlgorithmOnePasses() {
    assertThat(Effort.verify(BrokenSolvers.algorithmOne(Slip.NONE), 200).laws()).isNotEmpty();
  }

  static Stream<Claim> falseClaims() {
    return Stream.of(
        LandscapeLaws.ofHadamard(),
        SolverLaws.ofProximalGradientFromAnyStart(),
        SolverLaws.ofProximalGradientWithUnderstatedSmoothness());
  }

  @ParameterizedTest
  @MethodSource("falseClaims")
  void aDroppedHypothesisGivesAOneDimensionalCounterexample(Claim claim) {
    for (long seed = 0; seed < 10; seed++) {
      Counterexample found = Falsifier.seeded(seed).tries(5000).search(claim).orElseThrow();
      assertThat(found.x()).as("%s", found).hasSize(1);
      assertThat(found.y()).as("%s", found).hasSize(1);
      assertThat(found.oracle().q().value(found.y())).isFinite();
    }
  }

  /** F(0.5, ·) has maxima at -0.9876 and at 1.0126, the second lower by 0.0025. */
  @Test
  void aCounterexampleWorkedByHandBreaksTheKlInequality() {
    Inputs byHand =
        Inputs.empty()
            .with("n", 1)
            .with("m", 1)
            .with("A", 2)
            .with("B", -2.05)
            .with("c", 0)
            .with("x", 0.5);
    Check broken = LandscapeLaws.ofHadamard().test(byHand.with("y", 1)).orElseThrow();
    assertThat(broken.left()).isCloseTo(0.0025, within(1e-9));
    assertThat(LandscapeLaws.ofHadamard().test(byHand.with("y", -1))).isEmpty();
  }

  private static List<String> equations(Report report) {
    return report.laws().stream().map(line -> line.closest().law().equation()).toList();
  }
}
