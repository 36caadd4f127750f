package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.method.staged.Restarts;

/** When the default solver adds starts of its own, and what it makes of them. */
class MoreStartsTest {
  private static final Variable X = Variable.scalar("x");

  /** The slope is 12 (x + 1/2) (x - 1) (x - 4): minima at -1/2 and 4, and 0 leads to the first. */
  private static Minimax wells() {
    Expression f =
        X.pow(4).times(3).minus(X.pow(3).times(18)).plus(X.pow(2).times(9)).plus(X.times(24));
    return Minimax.minimize(X).plus(f).subjectTo(box(X, -1, 5));
  }

  @Test
  void theLowerWellIsFoundAndBothAreCounted() {
    List<Double> heard = new ArrayList<>();
    Solution solution =
        wells()
            .compile()
            .solve(AutoSolver.builder().listener(step -> heard.add(step.x()[0])).build());
    assertThat(solution.array(X)[0]).isCloseTo(4, within(1e-3));
    assertThat(solution.message()).contains("24 starts met 2 distinct minima");
    assertThat(heard).last().isEqualTo(solution.array(X)[0]);
    assertThat(wells().compile().solve().counts()).isEqualTo(solution.counts());
  }

  @Test
  void aGivenStartOrCountIsObeyed() {
    Solution once = wells().compile().solve(AutoSolver.builder().starts(1).build());
    Solution warm = wells().compile().solve(AutoSolver.builder().build(), once);
    for (Solution solution : List.of(once, warm, wells().startAt(X, 0).compile().solve())) {
      assertThat(solution.array(X)[0]).isCloseTo(-0.5, within(1e-3));
      assertThat(solution.message()).doesNotContain("starts");
    }
  }

  @Test
  void aConvexProblemGetsOneStart() {
    Problem problem = Minimax.minimize(X).plus(exp(X)).minus(2, X).compile();
    assertThat(problem.solve().counts())
        .isEqualTo(problem.solve(AutoSolver.builder().starts(1).build()).counts());
  }

  /** The estimate may need a proof of convexity, which can take seconds. */
  @Test
  void judgingTheWorkOfAStartObeysTheTimeLimit() {
    Problem problem = wells().compile();
    Result first = problem.solve(AutoSolver.builder().starts(1).build()).result();
    Driver expired = new Driver(100, 1, List.of());
    Result result =
        new Restarts(expired, 1e-6, (driver, start) -> first)
            .solve(
                problem.oracle().p(),
                first.x(),
                0,
                unused -> {
                  Checkpoint.poll();
                  throw new AssertionError("the clock was not polled");
                });
    assertThat(result).isSameAs(first);
  }

  @Test
  void aStartThatRunsAwayDoesNotReplaceAMinimum() {
    Solution solution = Minimax.minimize(X).plus(X.pow(3)).minus(3, X).compile().solve();
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isCloseTo(-2, within(1e-5));
  }

  @Test
  void liftedProblemsGetThemToo() {
    Solution solution =
        wells().subjectTo(X.pow(3).plus(X).atMost(68)).plus(relu(sin(X))).compile().solve();
    assertThat(solution.value()).isCloseTo(-144, within(1e-3));
  }
}
