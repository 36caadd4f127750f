package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.minimax4j.project.ExampleRun;

class OwnTermTest {
  /**
   * Each coordinate minimises (|x - c| + 0.5)²/2 + |x|^1.5. So |x| + 1.5√|x| = |c| + 0.5, which
   * gives 1 and -4, and the last coordinate stays at the kink 0.
   */
  @Test
  void obeysTheLawsAndReachesTheClosedForm() {
    ExampleRun run = ExampleRun.succeeding("OwnTerm");

    assertThat(run.number("laws that held:")).isPositive();
    assertThat(run.out()).contains("STATIONARY");
    assertThat(run.numbers("x:")).containsExactly(new double[] {1, -4, 0}, within(1e-4));
    double value = (1.5 * 1.5 + 3 * 3 + 0.5 * 0.5) / 2 + 1 + 8;
    assertThat(run.numbers("value:")).containsExactly(new double[] {value, value}, within(1e-6));
  }
}
