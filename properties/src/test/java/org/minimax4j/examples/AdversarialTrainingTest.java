package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.minimax4j.project.ExampleRun;

class AdversarialTrainingTest {
  /**
   * The example's data has known answers. Its pair of features gives the label away, but their
   * difference is 0.28 from changing sign, within the radius. In the other eight, scaled to
   * variance 1, each class lies 0.5·√(8/1.25) from the best boundary, in noise of 1/√1.25.
   */
  @Test
  void reachesTheRobustAccuracyThatTheDataAllows() {
    ExampleRun run = ExampleRun.succeeding("AdversarialTraining");
    double[] ordinary = run.numbers("ordinary:");
    double[] adversarial = run.numbers("adversarial:");

    double distance = 0.5 * Math.sqrt(8 / 1.25);
    double robust =
        new NormalDistribution().cumulativeProbability((distance - 0.5) * Math.sqrt(1.25));
    double error = Math.sqrt(robust * (1 - robust) / 200);
    assertThat(adversarial[1]).isCloseTo(100 * robust, within(300 * error));
    assertThat(adversarial[0]).isGreaterThan(adversarial[1]);
    assertThat(ordinary[0]).isGreaterThan(97);
    assertThat(ordinary[1]).isLessThan(100 * (robust - 3 * error));
    assertThat(run.out()).contains("the inner maximum is local");
  }
}
