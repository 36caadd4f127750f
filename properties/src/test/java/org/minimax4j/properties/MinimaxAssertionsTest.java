package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.minimax4j.dsl.Terms.*;
import static org.minimax4j.properties.MinimaxAssertions.assertThat;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.Trace;

/** On Example 1, whose solution is x = 2 and y = π/4, with the value √2 - 2. */
class MinimaxAssertionsTest {
  private final Variable x = Variable.scalar("x");
  private final Variable y = Variable.scalar("y");
  private final Problem problem =
      Minimax.minimize(x)
          .maximize(y)
          .plus(x.times(cos(y).minus(1)))
          .subjectTo(box(x, 1, 2), box(y, Math.PI / 4, Math.PI))
          .compile();
  private final MinimaxOracle oracle = problem.oracle();

  @Test
  void aGoodSolvePassesThemAll() {
    Trace trace = Trace.ofOuterSteps();
    Solution solution = problem.solve(ProximalBundle.builder().starts(3).listener(trace).build());

    assertThat(solution)
        .isStationary()
        .hasValueCloseTo(Math.sqrt(2) - 2, 1e-9)
        .hasXCloseTo(new double[] {2}, 1e-9)
        .isProvenWithin(1e-6)
        .isFeasibleFor(oracle);
    assertThat(trace).staysFeasibleFor(oracle).descends(oracle, 0).hasStepsWithin(1);
  }

  @Test
  void eachAssertionOnAResultCanFail() {
    Result bad =
        Result.of(
            new double[] {3}, new double[] {1}, 5, Status.STALLED, 1, PlainAlgorithms.NO_COUNTS);

    fails(() -> assertThat(bad).isStationary(), "STATIONARY", "STALLED");
    fails(() -> assertThat(bad).hasValueCloseTo(4, 0.5), "within 0.5 of 4");
    fails(() -> assertThat(bad).hasXCloseTo(new double[] {2}, 0.5), "x = [3]");
    fails(() -> assertThat(bad).isProvenWithin(1), "no upper bound is proven");
    fails(() -> assertThat(bad).isFeasibleFor(oracle), "a feasible x");
  }

  @Test
  void eachAssertionOnATraceCanFail() {
    Trace trace = Trace.ofOuterSteps();
    fails(() -> assertThat(trace).hasStepsWithin(1), "empty");
    trace.onStep(Step.of(Step.Kind.OUTER, 0, new double[] {2}, new double[] {1}, 0, 0, true));
    trace.onStep(Step.of(Step.Kind.OUTER, 1, new double[] {1}, new double[] {9}, 0, 1, true));

    fails(
        () -> assertThat(trace).hasStepsWithin(0.5),
        "step within r (18)",
        "iteration 1",
        "1 > 0.5");
    fails(() -> assertThat(trace).descends(oracle, 0.1), "descend", "-0.29289", "-0.58578");
    fails(() -> assertThat(trace).staysFeasibleFor(oracle), "feasibility fails at iteration 1");
  }

  private static void fails(ThrowingCallable assertion, String... words) {
    assertThatThrownBy(assertion).isInstanceOf(AssertionError.class).hasMessageContainingAll(words);
  }
}
