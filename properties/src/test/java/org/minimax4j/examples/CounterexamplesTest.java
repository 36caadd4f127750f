package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.project.ExampleRun;
import org.minimax4j.properties.Counterexample;

class CounterexamplesTest {
  @Test
  void refutesAllFiveClaimsInAtMostTwoDimensions(@TempDir Path folder) throws IOException {
    ExampleRun run = ExampleRun.succeeding("Counterexamples", "1", folder.toString());

    List<String> laws =
        List.of("KL inequality", "accuracy", "step size", "optimality", "optimality");
    for (int i = 0; i < laws.size(); i++) {
      Counterexample found =
          Counterexample.load(folder.resolve("counterexample-" + (i + 1) + ".json"));
      assertThat(found.check().law().name()).isEqualTo(laws.get(i));
      assertThat(found.check().margin()).isNegative();
      assertThat(found.inputs().integer("n")).isLessThanOrEqualTo(2);
      assertThat(run.out()).contains(found.check().toString());
    }
    assertThat(folder.resolve("counterexample-1.png")).isNotEmptyFile();
    assertThat(folder.resolve("counterexample-2.png")).isNotEmptyFile();
  }

  @Test
  void refusesASeedThatIsNotANumber() {
    ExampleRun run = ExampleRun.of("Counterexamples", "seven");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("seven", "[seed [folder]]");
  }
}
