package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.solver.Checks.assertEnds;
import static org.minimax4j.solver.Checks.assertRefused;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.solver.internal.Cores;

/** The default solver on hand-written oracles, of which nothing is known. */
class ProximalBundleTest {
  /** Ψ(x) = |x - 1| + (x - 1)/2 but for higher terms: two wells of y tie at the solution. */
  private static final ScalarGame KINK =
      ScalarGame.of(
              (x, y) -> (x - 1) * (y + 0.5) - Math.pow(y * y - 1, 2),
              (x, y) -> y + 0.5,
              (x, y) -> x - 1 - 4 * y * (y * y - 1))
          .within(2);

  /** Has a local minimum near each odd multiple of π; the lowest is near -3π. */
  private static final Minimization RIPPLES =
      Minimization.of(x -> Math.cos(x) + 0.01 * x, x -> 0.01 - Math.sin(x)).within(-12, 12);

  private static ProximalBundle.Builder bundle() {
    return ProximalBundle.builder();
  }

  @Test
  void convergesOnAKinkAndSaysThatTheMaximumIsLocal() {
    Trace trace = Trace.ofOuterSteps();
    Result result = KINK.solve(bundle().listener(trace), -1.5, 1);
    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()[0]).isCloseTo(1, within(1e-7));
    assertThat(result.value()).isCloseTo(0, within(1e-7));
    assertThat(result.upperBound()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(result.toString()).contains("local");
    assertThat(trace.steps()).anyMatch(step -> !step.accepted());
  }

  @Test
  void keepsThePlayersApart() {
    Result result = ScalarGame.SADDLE.solve(bundle(), -7, 3);
    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()[0]).isCloseTo(1, within(1e-7));
    assertThat(result.y()[0]).isCloseTo(2, within(1e-7));
  }

  @Test
  void leavesTheWrongWell() {
    assertThat(ScalarGame.TWO_WELLS.solve(bundle(), 1, -1).y()[0]).isCloseTo(1, within(0.02));
  }

  static Stream<Arguments> minima() {
    return Stream.of(
        Arguments.of(Minimization.of(x -> x - Math.log(x), x -> 1 - 1 / x), 4, 1),
        Arguments.of(Minimization.of(Math::cosh, Math::sinh), 100, 0),
        Arguments.of(Minimization.of(x -> 1e12 + Math.cos(x), x -> -Math.sin(x)), 2, Math.PI),
        Arguments.of(Minimization.of(Math::cos, x -> -Math.sin(x)), Math.PI, Math.PI),
        Arguments.of(
            Minimization.of(x -> Math.cos(x + Math.PI), x -> -Math.sin(x + Math.PI)), 0, 0),
        Arguments.of(Minimization.of(x -> (x + 1) * (x + 1) / 2, x -> x + 1).within(0, 9), 5, 0));
  }

  @ParameterizedTest
  @MethodSource("minima")
  void minimisesFromFarAwayFromTheAnswerItselfAndUnderRounding(
      Minimization problem, double start, double answer) {
    Result result = problem.solve(bundle(), start);
    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()[0]).isCloseTo(answer, within(1e-7));
  }

  @Test
  void anIllConditionedQuadraticTakesFarFewerStepsThanItsConditionNumber() {
    double[] curvature = IntStream.range(0, 10).mapToDouble(i -> Math.pow(4, i)).toArray();
    Minimization problem =
        new Minimization(
            Proximable.zero(10),
            z ->
                IntStream.range(0, 10)
                    .mapToDouble(i -> curvature[i] * Math.pow(z[i] - 1, 2) / 2)
                    .sum(),
            (z, out) -> Arrays.setAll(out, i -> curvature[i] * (z[i] - 1)));
    Result result = problem.solve(bundle().iterations(1000), new double[10]);
    assertEnds(result, Status.STATIONARY);
    assertThat(Arrays.stream(result.x())).allSatisfy(z -> assertThat(z).isCloseTo(1, within(1e-6)));
  }

  @Test
  void aSteepCoordinateHidesNothingFromAnySolver() {
    Minimization problem =
        new Minimization(
            new Proxes.L1InBox(2, 0, 0, Double.POSITIVE_INFINITY),
            z -> 1e7 * z[0] + 1e-12 * (z[1] - 2) * (z[1] - 2),
            (z, out) -> {
              out[0] = 1e7;
              out[1] = 2e-12 * (z[1] - 2);
            });

    assertThat(problem.solve(bundle(), 0, 0).x())
        .containsExactly(new double[] {0, 2}, within(1e-9));
    for (SolverBuilder<?> other :
        List.of(
            ProximalGradient.builder(),
            InexactProximalGradient.builder().lipschitz(1).smoothness(1),
            Baseline.twoTimescale(1, 1))) {
      assertEnds(problem.solve(other.iterations(20), 0, 0), Status.STALLED, "moving x[1] lowers");
    }
  }

  static Stream<Arguments> failures() {
    return Stream.of(
        Arguments.of(Minimization.of(x -> x, x -> 1), Status.UNBOUNDED, "x runs away"),
        Arguments.of(
            Minimization.of(x -> -Math.log(x), x -> -1 / x), Status.UNBOUNDED, "x runs away"),
        Arguments.of(
            Minimization.of(x -> -Math.exp(x), x -> -Math.exp(x)), Status.UNBOUNDED, "x runs away"),
        Arguments.of(Minimization.of(x -> x, x -> Double.NaN), Status.NON_FINITE, "gradient"),
        Arguments.of(
            Minimization.of(x -> x < 1 ? Double.NaN : x, x -> 1), Status.NON_FINITE, "objective"),
        Arguments.of(
            Minimization.of(x -> x, x -> x < 1 ? Double.NaN : 1), Status.NON_FINITE, "gradient"),
        Arguments.of(Minimization.of(x -> x * x, x -> -2 * x), Status.STALLED, "gradient right"));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void aFailureHasItsStatusAndKeepsTheBestFinitePoint(
      Minimization problem, Status status, String words) {
    Result result = problem.solve(bundle(), 2);
    assertEnds(result, status, words);
    double start = problem.g().applyAsDouble(new double[] {2});
    assertThat(result.value())
        .isFinite()
        .isEqualTo(problem.g().applyAsDouble(result.x()))
        .isLessThanOrEqualTo(start + 1e-9);
  }

  @Test
  void anUnboundedInnerProblemIsReported() {
    Result result =
        ScalarGame.of((x, y) -> x * x + y * y, (x, y) -> 2 * x, (x, y) -> 2 * y)
            .solve(bundle(), 1, 0);
    assertEnds(result, Status.UNBOUNDED, "y runs away");
    assertThat(result.value()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void limitsAndInterruptsStopEveryStart(int starts) {
    assertEnds(
        ScalarGame.SADDLE.solve(bundle().starts(starts).iterations(0), 5, 1),
        Status.ITERATION_LIMIT);
    assertEnds(
        KINK.solve(bundle().starts(starts).timeLimit(Duration.ZERO), -1, 1), Status.TIME_LIMIT);
    Thread caller = Thread.currentThread();
    Result result = KINK.solve(bundle().starts(starts).listener(step -> caller.interrupt()), -1, 1);
    assertThat(Thread.interrupted()).isTrue();
    assertEnds(result, Status.CANCELLED);
  }

  @Test
  void startsFindTheLowestMinimumOnAnyNumberOfThreads() {
    assertThat(RIPPLES.solve(bundle(), 9).x()[0]).isCloseTo(3 * Math.PI, within(0.1));
    Result shared = RIPPLES.solve(bundle().starts(24).seed(5), 9);
    assertThat(shared.x()[0]).isCloseTo(-3 * Math.PI - Math.asin(0.01), within(1e-7));
    Result alone = occupying(Cores.all(), () -> RIPPLES.solve(bundle().starts(24).seed(5), 9));
    assertThat(alone.x()).containsExactly(shared.x());
    assertThat(alone.counts()).isEqualTo(shared.counts());
    assertThat(RIPPLES.solve(bundle().starts(24).seed(6), 9).counts())
        .isNotEqualTo(shared.counts());
  }

  private static Result occupying(int cores, Supplier<Result> solve) {
    return cores == 0 ? solve.get() : Cores.occupy(() -> occupying(cores - 1, solve));
  }

  @Test
  void anExceptionInAnyStartReachesTheCaller() {
    Listener failing =
        step -> {
          if (step.start() == 3) {
            throw new IllegalStateException("from the listener");
          }
        };
    assertThatThrownBy(() -> RIPPLES.solve(bundle().starts(8).listener(failing), 9))
        .hasMessage("from the listener");
  }

  @Test
  void settingsOutOfRangeAreRefused() {
    assertRefused("starts is 0", () -> bundle().starts(0));
    assertRefused("tolerance is 1.0", () -> bundle().tolerance(1));
  }
}
