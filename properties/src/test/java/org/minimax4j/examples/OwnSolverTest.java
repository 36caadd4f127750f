package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.minimax4j.project.ExampleRun;

class OwnSolverTest {
  /** A 2 x 2 game with no pure equilibrium has the value (ad - bc)/(a + d - b - c). */
  @Test
  void reachesTheValueOfTheGameWithAProof() {
    ExampleRun run = ExampleRun.succeeding("OwnSolver");

    assertThat(run.out()).contains("STATIONARY", "proven");
    assertThat(run.number("  value")).isCloseTo(5.0 / 3, within(1e-6));
  }
}
