package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.minimax4j.project.ExampleRun;

class Table1Test {
  @Test
  void aShortRunFillsEveryColumn() {
    ExampleRun run = ExampleRun.of("Table1", "2", "100");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.err().split("\r"))
        .allMatch(line -> line.isBlank() || line.startsWith("instances"));
    assertThat(run.err()).contains("18/18");
    for (int n = 100; n <= 300; n += 100) {
      for (int m = 100; m <= 300; m += 100) {
        double[] row = run.numbers(n + " " + m + " |");
        // At the start the objective is 0.01 ||c||², whose mean is 0.01 n.
        assertThat(row[3]).isCloseTo(0.01 * n, withinPercentage(40));
        assertThat(new double[] {row[4], row[5]}).as("as printed").containsOnly(row[3]);
        assertThat(row[6])
            .as("trial constants")
            .isLessThanOrEqualTo(row[3])
            .isGreaterThanOrEqualTo(row[7]);
        assertThat(row[8])
            .as("default solver")
            .isLessThan(row[1])
            .isCloseTo(row[9], withinPercentage(1e-3));
      }
    }
    assertThat(run.out()).contains("x could not move");
    assertThat(run.numbers("  stationary")).containsExactly(18, 18);
    assertThat(run.number("widest enclosure")).isBetween(0.0, 1e-6);
    assertThat(run.number("inner solves, median")).isLessThanOrEqualTo(25);
  }
}
