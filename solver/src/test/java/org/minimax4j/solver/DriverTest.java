package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.minimax4j.solver.Checks.assertEnds;
import static org.minimax4j.solver.Checks.assertMatches;
import static org.minimax4j.solver.Checks.assertRefused;
import static org.minimax4j.solver.Checks.steps;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every solver gets from the shared driver, crossed with each solver. */
class DriverTest {
  private static final MinimaxOracle GAME = SmallHadamard.ORACLE;

  /** A solver whose steps are too short to finish its problem in any of these tests. */
  record Case(String name, Supplier<SolverBuilder<?>> solver, MinimaxOracle oracle) {
    double[] x() {
      return oracle == GAME ? SmallHadamard.X.clone() : SmallHadamard.Y.clone();
    }

    double[] y() {
      return oracle == GAME ? SmallHadamard.Y.clone() : new double[0];
    }

    Result solve(SolverBuilder<?> configured) {
      return configured.build().solve(oracle, x(), y());
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
        new Case(
            "Algorithm 1",
            () -> ProximalGradient.builder().maxStep(1e-9),
            SmallHadamard.ORACLE.innerProblemAt(SmallHadamard.X)),
        new Case(
            "Algorithm 2",
            () -> InexactProximalGradient.builder().lipschitz(500).smoothness(1).shrink(0.5),
            GAME),
        new Case("two-timescale", () -> Baseline.twoTimescale(1e-9, 1e-8), GAME),
        new Case("extragradient", () -> Baseline.extragradient(1e-9, 1e-9), GAME),
        new Case("smoothed", () -> Baseline.doublySmoothed(1e-9, 1e-9, 0, 0, 1, 1), GAME));
  }

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void stopsAtTheIterationLimitWithAConsistentPair(Case given) {
    Result result = given.solve(given.solver().get().iterations(7));

    assertEnds(result, Status.ITERATION_LIMIT);
    assertThat(result.counts().iterations()).isEqualTo(7);
    assertThat(result.stationarity()).isFinite().isGreaterThan(1e-3);
    assertMatches(result.value(), objective(given.oracle(), result.x(), result.y()));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void stopsAtTheTimeLimit(Case given) {
    SolverBuilder<?> endless = given.solver().get().iterations(Integer.MAX_VALUE);
    Result none = given.solve(endless.timeLimit(Duration.ZERO));
    Result some = given.solve(endless.timeLimit(Duration.ofMillis(20)));

    assertEnds(none, Status.TIME_LIMIT, "timeLimit");
    assertThat(none.x()).isEqualTo(given.x());
    assertEnds(some, Status.TIME_LIMIT);
    assertMatches(some.value(), objective(given.oracle(), some.x(), some.y()));
    assertEnds(
        given.solve(endless.iterations(2).timeLimit(ChronoUnit.FOREVER.getDuration())),
        Status.ITERATION_LIMIT);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anInterruptCancelsAndStaysSet(Case given) {
    Listener interrupter =
        step -> {
          if (step.kind() == Step.Kind.OUTER && step.iteration() == 3) {
            Thread.currentThread().interrupt();
          }
        };
    Result cancelled = given.solve(given.solver().get().listener(interrupter));

    assertThat(Thread.interrupted()).isTrue();
    assertEnds(cancelled, Status.CANCELLED);
    assertThat(cancelled.x()).isEqualTo(given.solve(given.solver().get().iterations(3)).x());
    assertThat(cancelled.stationarity()).isInfinite();
  }

  @Test
  void anInterruptEndsALineSearchAtOnce() {
    Listener interrupter =
        step -> {
          if (!step.accepted()) {
            Thread.currentThread().interrupt();
          }
        };
    Result result =
        Minimization.of(x -> x * x, x -> 2 * x)
            .solve(ProximalGradient.builder().maxStep(1e9).listener(interrupter), 1);

    assertEnds(result, Status.CANCELLED);
    assertThat(result.counts().proxesP()).isEqualTo(1);
  }

  @Test
  void anInterruptEndsAnAudit() {
    Thread.currentThread().interrupt();

    assertThatThrownBy(() -> Enclosure.of(GAME, SmallHadamard.X))
        .isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aWarmStartGoesOnWhereTheLastSolveEnded(Case given) {
    // Algorithm 2 restarts its schedule, whose τ does not change over so few iterations.
    MinimaxSolver half = given.solver().get().iterations(5).build();
    Result first = half.solve(given.oracle(), given.x(), given.y());
    Result second = half.solve(given.oracle(), first.x(), first.y());

    assertThat(second.x()).isEqualTo(given.solve(given.solver().get().iterations(10)).x());
    assertThat(second.x()).isNotEqualTo(first.x());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void sharesNoArrayWithItsCaller(Case given) {
    double[] x = given.x();
    double[] y = given.y();
    SolverBuilder<?> solver = given.solver().get().iterations(3);
    Result unwatched = given.solve(solver);
    Result result = solver.listener(step -> step.x()[0] = 9).build().solve(given.oracle(), x, y);
    result.x()[0] = 9;

    assertThat(x).isEqualTo(given.x());
    assertThat(y).isEqualTo(given.y());
    assertThat(result.x()).isEqualTo(unwatched.x());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void listenersSeeEveryStepThatIsCounted(Case given) {
    Trace trace = Trace.ofEverything();
    Counts counts = given.solve(given.solver().get().iterations(4).listener(trace)).counts();

    assertThat(trace.path().stream().map(Step::iteration)).containsExactly(0L, 1L, 2L, 3L, 4L);
    assertThat(steps(trace, Step.Kind.INNER)).hasSize((int) counts.innerSteps());
    for (Step step : trace.steps()) {
      assertMatches(step.value(), objective(given.oracle(), step.x(), step.y()));
    }
  }

  @Test
  void countsAreTheCallsThatTheOracleSaw() {
    long[] calls = new long[3];
    long[] atLastStep = new long[3];
    ScalarGame game = ScalarGame.TWO_WELLS;
    ScalarGame counted =
        ScalarGame.of(
            (x, y) -> counting(calls, 0, game.f().applyAsDouble(x, y)),
            (x, y) -> counting(calls, 1, game.slopeX().applyAsDouble(x, y)),
            (x, y) -> counting(calls, 2, game.slopeY().applyAsDouble(x, y)));
    Trace trace = Trace.ofEverything();
    InexactProximalGradient.Builder solver =
        InexactProximalGradient.builder().lipschitz(1).smoothness(1).iterations(6).listener(trace);
    solver.listener(step -> System.arraycopy(calls, 0, atLastStep, 0, 3));
    Counts counts = counted.solve(solver, 1, 0.5).counts();

    int trials = steps(trace, Step.Kind.TRIAL).size();
    int inner = steps(trace, Step.Kind.INNER).size();
    assertThat(trials).isGreaterThan(inner);
    // The value of the starting pair is reported, but is no part of the method.
    assertThat(counts)
        .isEqualTo(new Counts(6, 6, inner, atLastStep[0] - 1, 6, atLastStep[2], 6, trials));
    assertThat(counts.oracleCalls()).isEqualTo(atLastStep[0] - 1 + atLastStep[1] + atLastStep[2]);
  }

  private static double counting(long[] calls, int which, double value) {
    calls[which]++;
    return value;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void listenersHearTheStartFirstAndTheResultLast(Case given) {
    List<Object> heard = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void onStart(long iterationLimit) {
            heard.add(iterationLimit);
          }

          @Override
          public void onStep(Step step) {
            heard.add(step.kind());
          }

          @Override
          public void onFinish(Result result) {
            heard.add(result);
          }
        };
    Result result = given.solve(given.solver().get().iterations(2).listener(listener));

    assertThat(heard).startsWith(2L, Step.Kind.OUTER).endsWith(Step.Kind.OUTER, result);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aListenersExceptionReachesTheCaller(Case given) {
    RuntimeException failure = new IllegalStateException("from the listener");
    Listener failing =
        step -> {
          throw failure;
        };

    assertThatThrownBy(() -> given.solve(given.solver().get().listener(failing))).isSameAs(failure);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void iterationsAllocateNothing(Case given) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[3000];
    Listener meter =
        step -> allocated[(int) step.iteration()] = threads.getCurrentThreadAllocatedBytes();
    given.solve(given.solver().get().iterations(allocated.length - 1).listener(meter));

    // The JVM itself allocates now and then, as when it resolves a class's constants to compile it.
    assertThat(allocated).doesNotContain(0);
    assertThat(IntStream.range(1, allocated.length).filter(k -> allocated[k] != allocated[k - 1]))
        .hasSizeLessThan(30);
  }

  @Test
  void oneSolverServesManyThreads() {
    MinimaxSolver solver =
        InexactProximalGradient.builder().lipschitz(0.005).smoothness(0.08).iterations(10).build();
    double[] alone = solver.solve(GAME).x();

    assertThat(IntStream.range(0, 16).parallel().mapToObj(i -> solver.solve(GAME).x()))
        .containsOnly(alone);
  }

  @Test
  void theDefaultStartIsTheFeasiblePointNearestZero() {
    Result result = Baseline.twoTimescale(1, 1).iterations(0).build().solve(ScalarGame.EXAMPLE_1);

    assertThat(result.x()).containsExactly(1);
    assertThat(result.y()).containsExactly(Math.PI / 4);
  }

  @Test
  void refusesBadStartsAndLimits() {
    Baseline.Builder builder = Baseline.twoTimescale(1, 1);
    MinimaxSolver solver = builder.build();
    double[] x = SmallHadamard.X;
    double[] y = SmallHadamard.Y;

    assertRefused("the length of x is 4", () -> solver.solve(GAME, y, y));
    assertRefused("the length of y is 3", () -> solver.solve(GAME, x, x));
    assertRefused("x[1] is NaN", () -> solver.solve(GAME, new double[] {0, Double.NaN, 0}, y));
    assertRefused(
        "x is [1, 1, 1], which is infeasible", () -> solver.solve(GAME, new double[] {1, 1, 1}, y));
    assertRefused(
        "y is [0, 0, 0, 3], which", () -> solver.solve(GAME, x, new double[] {0, 0, 0, 3}));
    assertRefused("iterations is -1", () -> builder.iterations(-1));
    assertRefused("timeLimit is PT-1S", () -> builder.timeLimit(Duration.ofSeconds(-1)));
    assertThatNullPointerException()
        .isThrownBy(() -> solver.solve(null))
        .withMessageStartingWith("oracle is null");
    assertThatNullPointerException()
        .isThrownBy(() -> builder.listener(null))
        .withMessageStartingWith("listener is null");
  }

  private static double objective(MinimaxOracle oracle, double[] x, double[] y) {
    Slice slice = oracle.newSlice();
    slice.moveTo(x);
    return slice.value(y) + oracle.p().value(x) - oracle.q().value(y);
  }
}
