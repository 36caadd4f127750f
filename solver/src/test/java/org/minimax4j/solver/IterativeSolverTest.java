package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.solver.Checks.assertEnds;
import static org.minimax4j.solver.Checks.assertRefused;

import java.time.Duration;
import org.junit.jupiter.api.Test;

/** What a user's method gets from the driver. */
class IterativeSolverTest {
  private static IterativeSolver.Builder descentAscent(double step) {
    return IterativeSolver.builder(
        () ->
            run -> {
              double[] x = run.x();
              double[] y = run.y();
              double slopeX = run.gradientX(x, y)[0];
              y[0] += step * run.gradientY(x, y)[0];
              x[0] -= step * slopeX;
              run.moveTo(run.proxP(x, step), run.proxQ(y, step));
            });
  }

  @Test
  void takesTheStepsOfTheLibrarysOwnDescentAscentAndCountsThem() {
    Trace own = Trace.ofOuterSteps();
    Trace library = Trace.ofOuterSteps();

    Result result = ScalarGame.SADDLE.solve(descentAscent(0.1).iterations(9).listener(own), 3, 1);
    ScalarGame.SADDLE.solve(Baseline.twoTimescale(0.1, 0.1).iterations(9).listener(library), 3, 1);

    assertEnds(result, Status.ITERATION_LIMIT);
    assertThat(own.path()).usingRecursiveComparison().isEqualTo(library.path());
    assertThat(result.counts()).isEqualTo(new Counts(9, 0, 0, 0, 9, 9, 9, 9));
  }

  @Test
  void stopsAtTheSaddle() {
    Result result = ScalarGame.SADDLE.solve(descentAscent(0.1), 3, 1);

    assertEnds(result, Status.STATIONARY);
    assertThat(result.x()[0]).isCloseTo(1, within(1e-6));
    assertThat(result.counts().iterations()).isLessThan(300);
  }

  @Test
  void theAuditRefusesTheWrongWell() {
    assertEnds(ScalarGame.TWO_WELLS.solve(descentAscent(0.1), 1, -1), Status.STALLED, "another y");
  }

  @Test
  void aMethodThatDoesNothingIsNoSuccess() {
    Result result = ScalarGame.SADDLE.solve(IterativeSolver.builder(() -> run -> {}), 3, 1);

    assertEnds(result, Status.ITERATION_LIMIT);
  }

  @Test
  void aGradientThatIsNotANumberEndsTheRunAtTheLastGoodPair() {
    ScalarGame broken =
        ScalarGame.of((x, y) -> x - y * y, (x, y) -> x < 0 ? Double.NaN : 1, (x, y) -> -2 * y);

    Result result = broken.solve(descentAscent(1), 1.5, 0);

    assertEnds(result, Status.NON_FINITE, "gradient");
    assertThat(result.x()).containsExactly(-0.5);
  }

  @Test
  void aLoopInsideAStepEndsAtTheTimeLimit() {
    IterativeMethod endless =
        run -> {
          while (run.value(run.x(), run.y()) < 1e9) {
            Thread.onSpinWait();
          }
        };

    Result result =
        ScalarGame.SADDLE.solve(
            IterativeSolver.builder(() -> endless).timeLimit(Duration.ofMillis(20)), 3, 1);

    assertEnds(result, Status.TIME_LIMIT);
  }

  @Test
  void anInfeasibleMoveIsRefused() {
    IterativeMethod careless = run -> run.moveTo(new double[] {5}, run.y());

    assertRefused(
        "the x given to moveTo is [5], which is infeasible",
        () -> ScalarGame.TWO_WELLS.solve(IterativeSolver.builder(() -> careless), 1, 1));
  }
}
