package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class FalsifierTest {
  private static final Law LAW = new Law("small", "(1)");
  private static final InputSpace VECTORS =
      InputSpace.empty().size("n", 1, 9).real("v", -100, 100, "n");

  private static Claim claim(BiConsumer<double[], Evidence> test) {
    return Claim.of("mine", VECTORS, (in, evidence) -> test.accept(in.array("v"), evidence));
  }

  @Test
  void shrinksToOneRoundNumber() {
    Claim claim = claim((v, evidence) -> evidence.atMost(LAW, Arrays.stream(v).sum(), 3.14, 0));
    for (long seed = 0; seed < 10; seed++) {
      double[] v = Falsifier.seeded(seed).search(claim).orElseThrow().inputs().array("v");
      assertThat(v).containsExactly(4);
    }
  }

  @Test
  void shrinkingDropsTheSameIndexFromRowsAndColumns() {
    InputSpace space =
        InputSpace.empty()
            .size("m", 1, 6)
            .size("n", 1, 6)
            .real("A", -9, 9, "m", "n")
            .real("x", -9, 9, "n");
    Claim claim =
        Claim.of(
            "product",
            space,
            (in, evidence) -> {
              double[] a = in.array("A");
              double[] x = in.array("x");
              for (int i = 0; i < a.length; i++) {
                evidence.atMost(LAW, a[i] * x[i % x.length], 0.5, 0);
              }
            });
    Inputs found = Falsifier.seeded(1).search(claim).orElseThrow().inputs();
    assertThat(found.number("A") * found.number("x")).isEqualTo(1);
  }

  /** The violating ball has a millionth of the radius of the space, so only a climb finds it. */
  @Test
  void climbsToAViolationThatSamplingCannotHit() {
    InputSpace space = InputSpace.empty().real("a", -100, 100).real("b", -100, 100);
    Claim claim =
        Claim.of(
            "needle",
            space,
            (in, evidence) ->
                evidence.atMost(
                    LAW, 1e-4, Math.hypot(in.number("a") - 37.1234, in.number("b") + 5.4321), 0));
    for (long seed = 0; seed < 10; seed++) {
      Report report = Falsifier.seeded(seed).tries(20_000).report(claim);
      assertThat(report.counterexample()).isPresent();
      assertThat(report.cases()).isGreaterThan(20_000);
    }
  }

  @Test
  void aFailureNamesTheLawTheIterationBothSidesAndTheSeed() {
    Claim claim =
        claim(
            (v, evidence) -> {
              evidence.iteration(12);
              evidence.atMost(LAW, 8.5, 7.25, 0.5);
            });
    assertThatThrownBy(() -> Falsifier.seeded(4321).verify(claim))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("small (1)", "iteration 12", "8.5 > 7.25", "-7.50e-01", "4321");
  }

  @Test
  void aFruitlessSearchTellsTheCasesAndTheClosestMargin() {
    Claim claim =
        claim(
            (v, evidence) -> {
              if (v.length == 1) {
                evidence.atMost(LAW, v[0], 125, 0);
              }
            });
    Report report = Falsifier.seeded(1).tries(900).verify(claim);

    assertThat(report.cases()).isEqualTo(1800);
    assertThat(report.relevantCases())
        .isBetween(950L, 1050L)
        .isEqualTo(report.laws().get(0).cases());
    assertThat(report.laws().get(0).closest().margin()).isEqualTo(25);
    assertThat(report.toString()).contains("no counterexample", "0.800 of the bound");
  }

  @Test
  void nothingPassesVacuously() {
    Falsifier falsifier = Falsifier.seeded(1).tries(50);
    Claim trivial = claim((v, evidence) -> evidence.isTrue(LAW, true));

    assertThatThrownBy(() -> falsifier.verify(claim((v, evidence) -> {})))
        .hasMessageContaining("[the hypotheses]");
    assertThatThrownBy(() -> falsifier.verify(trivial.covering("rare")))
        .hasMessageContaining("[rare]");
    assertThatThrownBy(() -> falsifier.verify(trivial.only("small", "typo")))
        .hasMessageContaining("[the law typo]");
  }

  @Test
  void signedZerosAndInfinitiesCompareAsNumbers() {
    Evidence evidence = new Evidence(law -> true);
    double[] ascending = {
      Double.NEGATIVE_INFINITY, -1, -0.0, 0, Double.MIN_VALUE, 1, Double.POSITIVE_INFINITY
    };
    for (double left : ascending) {
      for (double right : ascending) {
        assertThat(evidence.atMost(LAW, left, right, 0))
            .as("%s, %s", left, right)
            .isEqualTo(left <= right);
      }
    }
  }

  @Test
  void nanAndExceptionsBreakLaws() {
    Claim nan = claim((v, evidence) -> evidence.atMost(LAW, Math.sqrt(v[0]), 100, 0));
    Claim asserting = claim((v, evidence) -> assertThat(v.length).isLessThan(3));

    assertThat(Falsifier.seeded(1).search(nan).orElseThrow().inputs().array("v"))
        .containsExactly(-1);
    Counterexample thrown = Falsifier.seeded(1).search(asserting).orElseThrow();
    assertThat(thrown.check().law()).isEqualTo(Claim.NO_EXCEPTION);
    assertThat(thrown.inputs().array("v")).containsExactly(0, 0, 0);
  }

  @Test
  void theSameSeedGivesTheSameSearch() {
    Claim claim = SolverLaws.ofProximalGradient();
    String first = Falsifier.seeded(5).tries(30).report(claim).toString();

    assertThat(Falsifier.seeded(5).tries(30).report(claim)).hasToString(first);
    assertThat(Falsifier.seeded(6).tries(30).report(claim).toString().replace("seed 6", "seed 5"))
        .isNotEqualTo(first);
  }

  @Test
  void anInterruptEndsTheSearch() {
    Claim claim = claim((v, evidence) -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> Falsifier.seeded(1).search(claim))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void badArgumentsAreRefusedByName() {
    assertThatThrownBy(() -> Falsifier.seeded(1).tries(0)).hasMessageContaining("tries is 0");
    assertThatThrownBy(() -> ProxLaws.of(null)).hasMessageContaining("proximable is null");
    assertThatThrownBy(() -> VECTORS.real("v", 0, 1)).hasMessageContaining("name is v");
    assertThatThrownBy(() -> VECTORS.real("w", 2, 1)).hasMessageContaining("low is 2");
    assertThatThrownBy(() -> VECTORS.real("w", 0, 1, "k")).hasMessageContaining("a size of w is k");
    assertThatThrownBy(() -> VECTORS.scale("w", 0, 1)).hasMessageContaining("low is 0");
    assertThatThrownBy(() -> Inputs.empty().with("v", Double.NaN))
        .hasMessageContaining("v[0] is NaN");
    assertThatThrownBy(() -> Inputs.empty().with("v", 1).array("w")).hasMessageContaining("[v]");
  }
}
