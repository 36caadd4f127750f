package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.RescaledSurvey.Verdict;

class RescalingLawsTest {
  private static final int CASES = Integer.getInteger("minimax4j.rescaled", 300);

  /** In each of these the answer lies far along a valley between two nearly collinear columns. */
  @Test
  void aFlatValleyIsFollowedToItsEnd() {
    IntStream numbers = IntStream.of(341, 4603, 5629, 6579, 10_569, 12_049, 19_515, 34_251, 69_913);
    RescaledSurvey survey = new RescaledSurvey(numbers, Problem::solve);
    assertThat(survey.numbers(Verdict.FALSE_SUCCESS)).as("%s", survey).isEmpty();
    assertThat(survey.numbers(Verdict.THREW)).as("%s", survey).isEmpty();
  }

  @Test
  void theDefaultSolverSolvesConvexProblemsInAnyUnits() {
    RescaledSurvey survey =
        new RescaledSurvey(IntStream.range(0, CASES).parallel(), Problem::solve);
    if (Effort.isDeep()) {
      System.out.println(survey);
    }
    assertThat(survey.numbers(Verdict.FALSE_SUCCESS)).as("%s", survey).isEmpty();
    assertThat(survey.numbers(Verdict.THREW)).as("%s", survey).isEmpty();
    assertThat(survey.numbers(Verdict.SOLVED).size())
        .as("%s", survey)
        .isGreaterThanOrEqualTo(CASES * 99 / 100);
  }
}
