package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.solver.Checks.assertEnds;
import static org.minimax4j.solver.Checks.assertMatches;
import static org.minimax4j.solver.Checks.assertRefused;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BaselineTest {
  private static final ScalarGame BILINEAR =
      ScalarGame.of((x, y) -> x * y, (x, y) -> y, (x, y) -> x);

  static Stream<Baseline.Builder> all() {
    return Stream.of(
        Baseline.twoTimescale(0.02, 0.1),
        Baseline.extragradient(0.1, 0.1),
        Baseline.doublySmoothed(0.1, 0.1, 1, 1, 0.5, 0.5));
  }

  @Test
  void twoTimescaleStepsAtOnce() {
    Result result = BILINEAR.solve(Baseline.twoTimescale(0.1, 0.5).iterations(1), 1, 2);

    assertMatches(result.x(), 1 - 0.1 * 2);
    assertMatches(result.y(), 2 + 0.5 * 1);
    assertThat(result.counts()).isEqualTo(new Counts(1, 0, 0, 0, 1, 1, 1, 1));
  }

  @Test
  void extragradientLooksAhead() {
    Result result = BILINEAR.solve(Baseline.extragradient(0.1, 0.5).iterations(1), 1, 2);

    assertMatches(result.x(), 1 - 0.1 * 2.5);
    assertMatches(result.y(), 2 + 0.5 * 0.8);
    assertThat(result.counts()).isEqualTo(new Counts(1, 0, 0, 0, 2, 2, 2, 2));
  }

  @Test
  void doublySmoothedStepsInTurnTowardItsAnchors() {
    Result result =
        BILINEAR.solve(Baseline.doublySmoothed(0.1, 0.5, 2, 3, 0.25, 0.75).iterations(2), 1, 2);

    // After one iteration x = 0.8 and y = 2.4, with anchors at 0.95 and 2.3.
    double x = 0.8 - 0.1 * (2.4 + 2 * (0.8 - 0.95));
    assertMatches(result.x(), x);
    assertMatches(result.y(), 2.4 + 0.5 * (x - 3 * (2.4 - 2.3)));
  }

  @Test
  void onABilinearGameOnlyExtragradientConverges() {
    ScalarGame boxed = BILINEAR.within(1);

    assertEnds(boxed.solve(Baseline.twoTimescale(0.2, 0.2), 1, 1), Status.ITERATION_LIMIT, "cycle");
    assertThat(boxed.solve(Baseline.extragradient(0.2, 0.2), 1, 1).x()[0])
        .isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("all")
  void solvesAConvexConcaveGame(Baseline.Builder solver) {
    Result result = ScalarGame.SADDLE.solve(solver.tolerance(1e-9), 0, 0);

    assertEnds(result, Status.STATIONARY);
    assertThat(result.counts().iterations()).isLessThan(1000);
    assertThat(result.x()[0]).isCloseTo(1, within(1e-9));
    assertThat(result.y()[0]).isCloseTo(2, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("all")
  void stepsThroughTheProxes(Baseline.Builder solver) {
    // With |x| and |y|/2 added: x + 2y - 5 + 1 = 0 and 2x - y - 1/2 = 0.
    ScalarGame game = ScalarGame.SADDLE;
    Proximable p = new Proxes.L1InBox(1, 1, -9, 9);
    Proximable q = new Proxes.L1InBox(1, 0.5, -9, 9);
    Result result =
        new ScalarGame(game.f(), game.slopeX(), game.slopeY(), p, q).solve(solver, 0, 0);

    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()[0]).isCloseTo(1, within(1e-6));
    assertThat(result.y()[0]).isCloseTo(1.5, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("all")
  void aWrongWellIsNotStationary(Baseline.Builder solver) {
    assertEnds(ScalarGame.TWO_WELLS.solve(solver, 1, -1), Status.STALLED, "another y is better");
    assertEnds(ScalarGame.TWO_WELLS.solve(solver, 1, 1), Status.STATIONARY);
  }

  @ParameterizedTest
  @MethodSource("all")
  void bothPlayersMustBeStationary(Baseline.Builder solver) {
    solver.iterations(0);

    assertEnds(ScalarGame.SADDLE.solve(solver, 3, 1), Status.ITERATION_LIMIT);
    assertEnds(ScalarGame.SADDLE.solve(solver, 2, 4), Status.ITERATION_LIMIT);
    assertEnds(ScalarGame.SADDLE.solve(solver, 1, 2), Status.STATIONARY);
  }

  @ParameterizedTest
  @MethodSource("all")
  void aNanGradientOfEitherPlayerIsReported(Baseline.Builder solver) {
    ScalarGame inX = ScalarGame.of((x, y) -> 0, (x, y) -> Double.NaN, (x, y) -> 0);
    ScalarGame inY = ScalarGame.of((x, y) -> 0, (x, y) -> 0, (x, y) -> Double.NaN);

    assertEnds(inX.solve(solver, 0, 0), Status.NON_FINITE, "the gradient");
    assertEnds(inY.solve(solver, 0, 0), Status.NON_FINITE, "the gradient");
  }

  @Test
  void stepsThatAreTooLongEndAtAFinitePair() {
    Result result = ScalarGame.SADDLE.solve(Baseline.twoTimescale(5, 5), 0, 0);

    assertEnds(result, Status.UNBOUNDED);
    assertThat(result.value()).isFinite();
  }

  /** Its authors' parameters lead to a pair that is stationary but does not minimise Ψ. */
  @Test
  void doublySmoothedEndsAtTheKnownPointOfForsaken() {
    ScalarGame forsaken =
        ScalarGame.of(
                (x, y) -> x * (y - 0.45) + well(x) - well(y),
                (x, y) -> y - 0.45 + wellSlope(x),
                (x, y) -> x - wellSlope(y))
            .within(1.5);
    Result result =
        forsaken.solve(
            Baseline.doublySmoothed(0.05, 0.05, 1, 1, 0.02, 0.1).iterations(50_000), 1, 1);

    assertEnds(result, Status.STALLED, "another y is better");
    assertThat(result.enclosure().lowerBound()).isCloseTo(0.2701, within(5e-5));
  }

  private static double well(double t) {
    return t * t / 4 - Math.pow(t, 4) / 2 + Math.pow(t, 6) / 6;
  }

  private static double wellSlope(double t) {
    return t / 2 - 2 * Math.pow(t, 3) + Math.pow(t, 5);
  }

  @Test
  void refusesParametersOutOfRange() {
    assertRefused("stepX is 0.0", () -> Baseline.twoTimescale(0, 1));
    assertRefused("stepY is NaN", () -> Baseline.extragradient(1, Double.NaN));
    assertRefused("pullX is -1.0", () -> Baseline.doublySmoothed(1, 1, -1, 1, 1, 1));
    assertRefused("pullY is -1.0", () -> Baseline.doublySmoothed(1, 1, 1, -1, 1, 1));
    assertRefused("rateX is 0.0", () -> Baseline.doublySmoothed(1, 1, 1, 1, 0, 1));
    assertRefused("rateY is 1.5", () -> Baseline.doublySmoothed(1, 1, 1, 1, 1, 1.5));
    assertRefused("tolerance is 0.0", () -> Baseline.twoTimescale(1, 1).tolerance(0));
  }
}
