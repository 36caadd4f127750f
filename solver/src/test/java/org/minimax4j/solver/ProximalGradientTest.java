package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.solver.Checks.assertEnds;
import static org.minimax4j.solver.Checks.assertMatches;
import static org.minimax4j.solver.Checks.assertRefused;
import static org.minimax4j.solver.Checks.steps;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProximalGradientTest {
  private static final Minimization PARABOLA = Minimization.of(x -> x * x / 2 - 3 * x, x -> x - 3);
  private static final Minimization HALF_SQUARE = Minimization.of(x -> x * x / 2, x -> x);

  private final Trace trace = Trace.ofEverything();
  private final ProximalGradient.Builder solver = ProximalGradient.builder().listener(trace);

  @Test
  void takesTheReferenceSteps() {
    MinimaxOracle inner = SmallHadamard.ORACLE.innerProblemAt(SmallHadamard.X);
    solver.shrink(0.95).iterations(5).build().solve(inner, SmallHadamard.Y, new double[0]);

    assertThat(trace.path()).hasSize(6);
    for (int k = 0; k < 5; k++) {
      assertMatches(trace.path().get(k + 1).stepSize(), SmallHadamard.STEP_SIZES[k]);
      assertMatches(trace.path().get(k + 1).x(), SmallHadamard.ITERATES[k]);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 0.01})
  void keepsItsStepSizeNearTheSolution(double maxStep) {
    Result result = PARABOLA.solve(solver.maxStep(maxStep).tolerance(1e-12), 0);

    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()[0]).isCloseTo(3, within(1e-12));
    assertThat(steps(trace, Step.Kind.TRIAL)).isNotEmpty().allMatch(Step::accepted);
  }

  /** A step size of 1.9/L converges too, but fails line 5 even where the values cannot tell. */
  @ParameterizedTest
  @CsvSource({"0, 0, 1", "1e6, 0, 1", "0, 3, 1", "-4.5, 3, 1", "0, 1000, 1", "0, 3, 4096"})
  void judgesTrialsByCurvatureWhenValuesAreNoise(double offset, double center, double curvature) {
    Minimization expanded =
        Minimization.of(
            x -> curvature * (x * x / 2 - center * x + center * center / 2) + offset,
            x -> curvature * (x - center));
    double maxStep = 1.9 / curvature;
    solver.maxStep(maxStep).shrink(0.25).tolerance(1e-10 * curvature);
    Result result = expanded.solve(solver, center + 1);

    assertEnds(result, Status.STATIONARY);
    // Rounding can fake a fall of the computed values, and then line 5 holds as printed.
    List<Step> path = trace.path();
    for (int k = 1; k < path.size(); k++) {
      boolean faked = offset == 0 && center != 0 && path.get(k).value() < path.get(k - 1).value();
      assertThat(path.get(k).stepSize()).isIn(maxStep / 4, faked ? maxStep : maxStep / 4);
    }
  }

  @Test
  void asksForNoGradientAtATrialThatValuesDecide() {
    Result result = HALF_SQUARE.solve(solver.maxStep(3).iterations(2), 16);

    // Step sizes 3 and 1.5 fail line 5, and 0.75 passes it.
    assertThat(result.x()).containsExactly(1);
    assertThat(result.counts()).isEqualTo(new Counts(2, 0, 0, 7, 2, 0, 6, 0));
    assertThat(steps(trace, Step.Kind.TRIAL).stream().map(Step::value))
        .containsExactly(512.0, 32.0, 8.0, 32.0, 2.0, 0.5);
  }

  @Test
  void valuesOverruleGradientsAcrossABump() {
    // From 0 to 1 the slope is -1 at both ends, yet g rises by 1/2.
    Minimization bump =
        Minimization.of(x -> -x + 1.5 * x * x * (3 - 2 * x), x -> -1 + 9 * x * (1 - x));
    bump.solve(solver.iterations(1), 0);

    // Line 5 needs 4.5λ - 3λ² <= 1/2.
    assertThat(trace.path().get(1).stepSize()).isEqualTo(0.0625);
  }

  @Test
  void valuesOverruleGradientsAcrossATinyBumpToo() {
    double size = 0x1p-24;
    Minimization bump =
        Minimization.of(
            x -> size * (-x + 1.5 * x * (x / size) * (3 - 2 * x / size)),
            x -> size * (-1 + 9 * (x / size) * (1 - x / size)));
    bump.solve(solver.iterations(1), 0);

    assertThat(trace.path().get(1).stepSize()).isLessThan(1);
  }

  @Test
  void rejectsATrialOutsideTheDomain() {
    Result result =
        Minimization.of(x -> x - Math.log(x), x -> 1 - 1 / x).solve(solver.maxStep(8), 4);

    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()[0]).isCloseTo(1, within(1e-7));
    assertThat(steps(trace, Step.Kind.TRIAL).get(0).value()).isNaN();
    assertThat(steps(trace, Step.Kind.TRIAL).get(0).accepted()).isFalse();
  }

  @Test
  void aNanGradientIsNoSuccess() {
    Minimization broken =
        new Minimization(
            Proximable.zero(2),
            z -> 0,
            (z, out) -> {
              out[0] = Double.NaN;
              out[1] = 0;
            });
    Result result = broken.solve(solver, 1, 2);

    assertEnds(result, Status.NON_FINITE, "the gradient");
    assertThat(result.x()).containsExactly(1, 2);
  }

  @Test
  void aNanAtTheStartIsReported() {
    Result result = Minimization.of(Math::log, x -> 1 / x).solve(solver, -1);

    assertEnds(result, Status.NON_FINITE, "at the start");
  }

  @Test
  void backtrackingEndsWhenEveryTrialIsNan() {
    Result result = Minimization.of(x -> x == 0 ? 0 : Double.NaN, x -> 1).solve(solver, 0);

    assertEnds(result, Status.NON_FINITE, "every trial point");
    assertThat(result.counts().proxesP()).as("steps 2^0 to 2^-1022").isEqualTo(1023);
  }

  @Test
  void backtrackingEndsWhenNoTrialDescends() {
    Minimization jump = Minimization.of(x -> x == 0 ? 0 : 1, x -> 1);

    assertEnds(jump.solve(solver, 0), Status.STALLED, "check the gradient");
    Result slow = jump.solve(ProximalGradient.builder().shrink(1 - 1e-12), 0);
    assertEnds(slow, Status.STALLED, "lower shrink");
    assertThat(slow.counts().proxesP()).isEqualTo(1_000_000);
  }

  @Test
  void aGradientOfTheWrongSignIsNoSuccess() {
    Result result = Minimization.of(x -> x * x / 2, x -> -x).solve(solver.iterations(50), 1);

    assertThat(result.status()).isIn(Status.STALLED, Status.ITERATION_LIMIT);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5, 100})
  void returnsAFeasiblePointAtAnyLimit(int limit) {
    Minimization problem =
        Minimization.of(x -> (x + 1) * (x + 1) / 2, x -> x + 1).within(0, Double.POSITIVE_INFINITY);
    Result result = problem.solve(solver.maxStep(0.5).iterations(limit), 5);

    double expected = Math.max(0, 6 * Math.pow(0.5, limit) - 1);
    assertThat(result.x()).containsExactly(expected);
    assertThat(result.value()).isEqualTo((expected + 1) * (expected + 1) / 2);
    assertEnds(result, expected == 0 ? Status.STATIONARY : Status.ITERATION_LIMIT);
  }

  @Test
  void stopsAsPrintedAtTheFirstShortStep() {
    Result result = HALF_SQUARE.solve(solver.maxStep(0.5).stepTolerance(0.125), 1);

    assertThat(trace.path().stream().map(step -> step.x()[0]))
        .containsExactly(1.0, 0.5, 0.25, 0.125);
    assertEnds(result, Status.STALLED, "stepTolerance");
    assertMatches(result.stationarity(), 0.125);
  }

  @Test
  void goesOnToTheShortStepEvenIfTheResidualIsSmallBefore() {
    Result result = HALF_SQUARE.solve(solver.maxStep(0.5).stepTolerance(0x1p-10).tolerance(0.5), 1);

    assertEnds(result, Status.STATIONARY);
    assertThat(result.counts().iterations()).isEqualTo(10);
  }

  @Test
  void stopsAtTheFirstStepThatShowsASmallResidual() {
    Result result = HALF_SQUARE.solve(solver.maxStep(0.5).tolerance(0x1p-10), 1);

    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()).containsExactly(0x1p-11);
  }

  @Test
  void aResidualEqualToTheToleranceIsStationary() {
    assertEnds(HALF_SQUARE.solve(solver.iterations(0).tolerance(1), 1), Status.STATIONARY);
  }

  @Test
  void aStepTooShortToMoveIsNotStationary() {
    Result result = PARABOLA.solve(solver.maxStep(1e-30), 1);

    assertEnds(result, Status.STALLED, "raise maxStep");
    assertMatches(result.stationarity(), 2);
  }

  @Test
  void aLongStepCutShortByTheDomainIsNotStationary() {
    // The first step reaches the far bound, where the slope points back inside.
    Minimization problem =
        Minimization.of(x -> (x - 0.9) * (x - 0.9), x -> 2 * (x - 0.9)).within(0, 1);
    Result result = problem.solve(solver.maxStep(1e12), 0);

    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()[0]).isCloseTo(0.9, within(1e-8));
  }

  @Test
  void reportsAnUnboundedProblemWithAFinitePoint() {
    Result result = Minimization.of(x -> -x * x, x -> -2 * x).solve(solver, 1);

    assertEnds(result, Status.UNBOUNDED, "x runs away");
    assertThat(result.value()).isFinite().isEqualTo(-result.x()[0] * result.x()[0]);
  }

  @Test
  void meetsTheorems2And3OnAQuadratic() {
    // g = (x² + 10 z²)/2 has L = 10, and meets (12) with C = √2 and θ = 1/2.
    Minimization bowl =
        new Minimization(
            Proximable.zero(2),
            z -> (z[0] * z[0] + 10 * z[1] * z[1]) / 2,
            (z, out) -> {
              out[0] = z[0];
              out[1] = 10 * z[1];
            });
    Result result = bowl.solve(solver.stepTolerance(1e-9), 1, 1);
    InnerBounds bounds = solver.build().bounds(10, Math.sqrt(2), 0.5, 5.5);

    List<Step> path = trace.path();
    assertThat(path.stream().skip(1).map(Step::stepSize))
        .allMatch(step -> step >= bounds.minStep() && step <= 1)
        .anyMatch(step -> step < 1);
    assertThat(path).allMatch(step -> step.value() <= bounds.gap(step.iteration()));
    assertThat(result.value()).isLessThanOrEqualTo(bounds.finalGap(1e-9));
    assertThat(result.upperBound()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void refusesBadInput() {
    assertRefused("maxStep is 0.0", () -> solver.maxStep(0));
    assertRefused("shrink is 1.0", () -> solver.shrink(1));
    assertRefused("tolerance is NaN", () -> solver.tolerance(Double.NaN));
    assertRefused("stepTolerance is -1.0", () -> solver.stepTolerance(-1));
    assertRefused("the dimension of y is 1", () -> solver.build().solve(ScalarGame.SADDLE));
    assertRefused("smoothness is 0.0", () -> solver.build().bounds(0, 1, 0.5, 1));
    assertRefused("constant is -1.0", () -> solver.build().bounds(1, -1, 0.5, 1));
    assertRefused("theta is 0.4", () -> solver.build().bounds(1, 1, 0.4, 1));
    assertRefused("level is 0.0", () -> solver.build().bounds(1, 1, 0.5, 0));
  }
}
