package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.RescaledSurvey.Verdict;

class RescalingLawsTest {
  private static final int CASES = Integer.getInteger("minimax4j.rescaled", 300);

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
