package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.project.ExampleRun;

class WorstCaseTest {
  @Test
  void findsTheTightBoundAndACycle(@TempDir Path folder) {
    Path picture = folder.resolve("orbit.png");
    ExampleRun run = ExampleRun.succeeding("WorstCase", "1", picture.toString());

    for (int steps : new int[] {1, 5, 20}) {
      double ratio = run.number("N = " + steps + ": found") * (4 * steps + 2);
      assertThat(ratio).isBetween(1 - 1e-4, 1 + 1e-12);
    }
    assertThat(run.out()).contains("no cycle fails", "\\min_{x} \\max_{y}");
    assertThat(picture).isNotEmptyFile();
  }
}
