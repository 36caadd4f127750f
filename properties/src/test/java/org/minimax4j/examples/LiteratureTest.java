package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.minimax4j.project.ExampleRun;

class LiteratureTest {
  @Test
  void theDefaultSolverSolvesAllSevenProblems() {
    ExampleRun run = ExampleRun.succeeding("Literature", "100", "20");

    List<String> blocks = List.of(run.out().split("\\R\\R"));
    assertThat(blocks.subList(1, blocks.size()))
        .hasSize(7)
        .allSatisfy(
            block -> {
              ExampleRun problem = new ExampleRun(0, block, "");
              double[] standard = problem.numbers("  default");
              assertThat(standard[0]).as("stationary in%n%s", block).isGreaterThanOrEqualTo(95);
              assertThat(standard[1]).as("claimed in%n%s", block).isBetween(95.0, standard[0]);
              assertThat(problem.number("sixteen starts")).as(block).isCloseTo(0, within(1e-6));
              assertThat(block).contains("two-timescale", "extragradient", "doubly smoothed");
            });
  }
}
