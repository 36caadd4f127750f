package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.solver.Checks.assertEnds;
import static org.minimax4j.solver.Checks.assertMatches;
import static org.minimax4j.solver.Checks.assertRefused;
import static org.minimax4j.solver.Checks.steps;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InexactProximalGradientTest {
  private final Trace trace = Trace.ofEverything();

  /** Here r = 1/4, L_k = 1 + 2 = 3, and (32) allows a gap of min(1/2, 1/(k + 1)). */
  private static InexactProximalGradient.Builder mild() {
    return InexactProximalGradient.builder()
        .lipschitz(1)
        .smoothness(1)
        .kl(1, 0.5)
        .levelSet(10, 0.5)
        .epsilon(0.01);
  }

  @Test
  void theHandWrittenOracleHasTheReferenceValues() {
    Slice slice = SmallHadamard.ORACLE.newSlice();
    slice.moveTo(SmallHadamard.X);
    double[] gradientX = new double[3];
    double[] gradientY = new double[4];
    slice.gradientX(SmallHadamard.Y, gradientX);
    slice.gradientY(SmallHadamard.Y, gradientY);

    assertMatches(slice.value(SmallHadamard.Y), SmallHadamard.F);
    assertMatches(gradientX, SmallHadamard.GRADIENT_X);
    assertMatches(gradientY, SmallHadamard.GRADIENT_Y);
  }

  @Test
  void anAuditFromTheRightWellsFindsTheReferencePsi() {
    double[] near = {0.8, 0.1, 0.2, -1.8};
    Enclosure audit =
        mild().iterations(0).build().solve(SmallHadamard.ORACLE, SmallHadamard.X, near).enclosure();

    assertMatches(audit.lowerBound(), SmallHadamard.PSI);
    assertMatches(audit.y(), SmallHadamard.BEST_RESPONSE);
    assertThat(audit.isProven()).isFalse();
    assertThat(audit.toString()).contains("local");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.75})
  void takesTheReferenceSteps(double theta) {
    double[][][] pairs =
        theta == 0.5 ? SmallHadamard.PAIRS_AT_HALF : SmallHadamard.PAIRS_AT_THREE_QUARTERS;
    InexactProximalGradient.builder()
        .lipschitz(0.005)
        .smoothness(0.08)
        .kl(0.2, theta)
        .iterations(10)
        .listener(trace)
        .build()
        .solve(SmallHadamard.ORACLE);

    assertThat(trace.path()).hasSize(11);
    for (int k = 0; k < 10; k++) {
      assertMatches(trace.path().get(k + 1).x(), pairs[k][0]);
      assertMatches(trace.path().get(k + 1).y(), pairs[k][1]);
    }
  }

  @Test
  void solvesExample1() {
    // The true constants: |∇ₓf| <= 2, a Hessian below 3, and the paper's C and level.
    InexactProximalGradient.Builder solver =
        mild().lipschitz(2).smoothness(3).kl(Math.pow(2, 0.25), 0.5).levelSet(0.7, 0.1);
    Result result = ScalarGame.EXAMPLE_1.solve(solver.iterations(200), 1, 1);

    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()).containsExactly(2);
    assertThat(result.y()).containsExactly(Math.PI / 4);
    assertMatches(result.value(), Math.sqrt(2) - 2);
  }

  @Test
  void keepsThePlayersApart() {
    Result result = ScalarGame.SADDLE.solve(mild().smoothness(2).iterations(300), 0, 0);

    assertEnds(result, Status.STATIONARY);
    assertMatches(result.x(), 1);
    assertMatches(result.y(), 2);
    assertMatches(result.value(), -2.5);
  }

  @Test
  void withThePrintedParametersItCannotMoveAndSaysWhy() {
    Result result =
        InexactProximalGradient.builder()
            .lipschitz(SmallHadamard.CONSTANTS_37[0])
            .smoothness(SmallHadamard.CONSTANTS_37[1])
            .build()
            .solve(SmallHadamard.ORACLE);

    // L_k = L + 2(L/0.2)² and r = 0.01 * 0.01^0.1/(4 L_f).
    assertEnds(
        result, Status.STALLED, "could not move", "L_k = 3.8e+10", "r = 1.2e-07", "Remark 3");
    assertThat(result.counts().iterations()).isEqualTo(10_000);
    assertThat(result.x()).containsExactly(new double[3], within(1e-8));
    assertThat(result.value()).isCloseTo(0.063125, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.9e-6, STALLED", "0, 1.1e-6, ITERATION_LIMIT",
    "1000, 0.9e-3, STALLED", "1000, 1.1e-3, ITERATION_LIMIT"
  })
  void aMoveIsJudgedAgainstTheSizeOfTheStart(double start, double radius, Status status) {
    Minimization slope = Minimization.of(x -> x, x -> 1);
    Result result = slope.solve(mild().lipschitz(0.25 / radius).kl(1, 0.75).iterations(1), start);

    assertEnds(result, status, status == Status.STALLED ? "L_k = 9.0e+00" : "raise iterations");
    assertMatches(start - result.x()[0], radius);
  }

  @Test
  void aResidualEqualToEpsilonIsStationary() {
    Minimization slope = Minimization.of(x -> x, x -> 1);

    assertEnds(slope.solve(mild().epsilon(1).iterations(0), 0), Status.STATIONARY);
    assertEnds(slope.solve(mild().epsilon(0.99).iterations(0), 0), Status.ITERATION_LIMIT);
  }

  @Test
  void stepsAreCutByTheTrustBallOnlyWhileItBinds() {
    Minimization.of(x -> x * x / 2, x -> x).solve(mild().iterations(4).listener(trace), 1.25);

    double[] path = trace.path().stream().mapToDouble(step -> step.x()[0]).toArray();
    assertMatches(path, 1.25, 1, 0.75, 0.5, 1.0 / 3);
    assertMatches(trace.path().get(1).stepSize(), 1.0 / 3);
  }

  @Test
  void aWrongWellIsNotStationary() {
    Result trapped = ScalarGame.TWO_WELLS.solve(mild().iterations(200), 1, -0.9874);
    Result free = ScalarGame.TWO_WELLS.solve(mild().iterations(200), 1, 1);

    assertEnds(trapped, Status.STALLED, "another y is better by 0.200");
    assertEnds(free, Status.STATIONARY);
    assertThat(trapped.enclosure().lowerBound()).isCloseTo(free.value(), within(1e-6));
  }

  @Test
  void aWrongWellWithinTheGapOf32IsStationary() {
    assertEnds(ScalarGame.TWO_WELLS.solve(mild().iterations(3), 0, -0.9874), Status.STATIONARY);
    assertEnds(ScalarGame.TWO_WELLS.solve(mild().iterations(5), 0, -0.9874), Status.STALLED);
  }

  @Test
  void eachInnerSolveEndsAtItsFirstStepWithinTau() {
    InexactProximalGradient solver = mild().maxStep(0.1).iterations(3).listener(trace).build();
    solver.solve(ScalarGame.SADDLE);

    double y = 0;
    long iteration = 1;
    for (Step step : steps(trace, Step.Kind.INNER)) {
      assertThat(step.iteration()).isEqualTo(iteration);
      if (Math.abs(step.y()[0] - y) <= solver.bounds().stepTolerance(iteration - 1)) {
        iteration++;
      }
      y = step.y()[0];
    }
    assertThat(iteration).isEqualTo(4);
    assertThat(steps(trace, Step.Kind.INNER)).hasSizeGreaterThan(3);
  }

  @Test
  void reportsAnInnerProblemThatRunsAway() {
    Result result =
        ScalarGame.of((x, y) -> y * y, (x, y) -> 0, (x, y) -> 2 * y).solve(mild(), 0, 1);

    assertEnds(result, Status.UNBOUNDED, "y runs away");
    assertThat(result.y()).containsExactly(1);
    assertThat(result.counts().innerSteps()).as("3^k passes 1e50").isEqualTo(105);
  }

  @Test
  void reportsAnInnerValueThatRunsAway() {
    Result result =
        ScalarGame.of((x, y) -> 1e140 * y * y, (x, y) -> 0, (x, y) -> 2e140 * y)
            .solve(mild().maxStep(1e-140).kl(1e-9, 0.5), 0, 1);

    assertEnds(result, Status.UNBOUNDED, "y runs away");
    assertThat(result.counts().innerSteps()).as("9^k passes 1e10").isEqualTo(11);
  }

  @Test
  void cutsOffAnInnerSolveThatCreeps() {
    Result result = ScalarGame.of((x, y) -> y, (x, y) -> 0, (x, y) -> 1).solve(mild(), 0, 0);

    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(result.counts().innerSteps()).isEqualTo(1_000_000);
  }

  @Test
  void cutsOffAnInnerSolveThatIsTooSlow() {
    ScalarGame far = ScalarGame.of((x, y) -> y, (x, y) -> 0, (x, y) -> 1).within(1e7);

    assertEnds(far.solve(mild(), 0, 0), Status.ITERATION_LIMIT, "1,000,000 steps");
  }

  @Test
  void reportsNanWithTheLastFinitePair() {
    Result gradient = Minimization.of(x -> x, x -> x < 0.6 ? Double.NaN : 1).solve(mild(), 1);
    Result value = Minimization.of(x -> x < 0.6 ? Double.NaN : x, x -> 1).solve(mild(), 1);

    assertEnds(gradient, Status.NON_FINITE, "the gradient");
    assertMatches(gradient.x(), 0.5);
    assertEnds(value, Status.NON_FINITE, "the next iterate");
    assertMatches(value.x(), 0.75);
    assertMatches(value.value(), 0.75);
  }

  @Test
  void reportsAProxThatGivesNan() {
    assertEnds(withProxError(Double.NaN).solve(mild(), 1), Status.NON_FINITE, "the prox of p");
  }

  @Test
  void staysPutIfTheProxRoundsByMoreThanTheTrustBall() {
    Result result = withProxError(1e-15).solve(mild().lipschitz(1e20).iterations(3), 1);

    assertEnds(result, Status.STALLED, "could not move");
    assertThat(result.x()).containsExactly(1);
  }

  private static Minimization withProxError(double error) {
    Proximable inexact =
        new Proximable() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public double value(double[] z) {
            return 0;
          }

          @Override
          public void prox(double[] v, double step, double[] out) {
            out[0] = v[0] + error;
          }
        };
    return new Minimization(inexact, z -> z[0], (z, out) -> out[0] = 1);
  }

  @Test
  void takesMissingConstantsFromTheOracle() {
    InexactProximalGradient.Builder unset =
        InexactProximalGradient.builder().kl(1, 0.5).levelSet(10, 0.5);
    OuterBounds derived = unset.build().bounds(new Bounded(5, 2));
    OuterBounds flat = unset.build().bounds(new Bounded(0, 0));
    OuterBounds mixed = unset.lipschitz(1).build().bounds(new Bounded(5, 2));

    assertMatches(new double[] {derived.radius(), derived.curvature(0)}, 0.05, 10);
    assertMatches(new double[] {flat.radius(), flat.curvature(0)}, 0.25, 3);
    assertMatches(new double[] {mixed.radius(), mixed.curvature(0)}, 0.25, 10);
  }

  private record Bounded(double steepness, double curvature) implements MinimaxOracle {
    @Override
    public Proximable p() {
      return ScalarGame.SADDLE.p();
    }

    @Override
    public Proximable q() {
      return ScalarGame.SADDLE.q();
    }

    @Override
    public Slice newSlice() {
      return ScalarGame.SADDLE.newSlice();
    }

    @Override
    public LipschitzBound lipschitz() {
      return LipschitzBound.of(steepness);
    }

    @Override
    public LipschitzBound smoothness() {
      return LipschitzBound.of(curvature);
    }
  }

  @Test
  void saysWhichConstantIsMissing() {
    InexactProximalGradient noSmoothness = InexactProximalGradient.builder().lipschitz(1).build();
    InexactProximalGradient noLipschitz = InexactProximalGradient.builder().smoothness(1).build();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> noSmoothness.solve(ScalarGame.SADDLE))
        .withMessageContainingAll("smoothness is not set", "does not override", "smoothness(...)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> noLipschitz.solve(ScalarGame.SADDLE))
        .withMessageContaining("lipschitz is not set");
    assertThatIllegalStateException().isThrownBy(noSmoothness::bounds);
    assertThatIllegalStateException().isThrownBy(noLipschitz::bounds);
  }

  @Test
  void refusesParametersOutOfRange() {
    assertRefused("lipschitz is 0.0", () -> mild().lipschitz(0));
    assertRefused("smoothness is Infinity", () -> mild().smoothness(Double.POSITIVE_INFINITY));
    assertRefused("constant is -1.0", () -> mild().kl(-1, 0.5));
    assertRefused("theta is 0.49", () -> mild().kl(1, 0.49));
    assertRefused("theta is 1.0", () -> mild().kl(1, 1));
    assertRefused("gamma is 0.0", () -> mild().levelSet(0, 1));
    assertRefused("sigma is NaN", () -> mild().levelSet(1, Double.NaN));
    assertRefused("epsilon is 0.0", () -> mild().epsilon(0));
    assertRefused("maxStep is -2.0", () -> mild().maxStep(-2));
    assertRefused("shrink is 0.0", () -> mild().shrink(0));
  }
}
