package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.properties.RescaledSurvey.Verdict;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.method.pdhg.Pdhg;

/** PDHG alone may stall on badly scaled problems, but what it claims must hold. */
class PdhgRescalingTest {
  /** Cases with a steep coordinate, collinear columns or a set whose units differ widely. */
  private static final int[] HARD = {
    182, 225, 320, 345, 485, 501, 694, 699, 843, 844, 908, 941, 1783, 4095, 4733, 4895
  };

  private static Solution solve(Problem problem) {
    Driver driver = new Driver(500, Long.MAX_VALUE, List.of());
    Solution solution =
        problem.solve(
            (oracle, x, y) ->
                driver.solve(oracle, x, y, run -> Pdhg.algorithm(run, RescaledSurvey.TOLERANCE)));
    assertThat(solution.status()).isNotEqualTo(Status.UNBOUNDED);
    return solution;
  }

  @Test
  void noSuccessIsFalseInAnyUnits() {
    int[] cases =
        IntStream.concat(IntStream.range(0, 140), IntStream.of(HARD))
            .filter(number -> Pdhg.accepts(RescaledSurvey.problem(number).compile().oracle()))
            .toArray();
    RescaledSurvey survey = new RescaledSurvey(IntStream.of(cases), PdhgRescalingTest::solve);
    assertThat(survey.numbers(Verdict.FALSE_SUCCESS)).as("%s", survey).isEmpty();
    assertThat(survey.numbers(Verdict.THREW)).as("%s", survey).isEmpty();
    assertThat(survey.numbers(Verdict.SOLVED))
        .as("%s", survey)
        .hasSizeGreaterThan(cases.length / 3);
  }
}
