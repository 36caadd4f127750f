package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.minimax4j.project.Checkout;
import org.minimax4j.project.ExampleRun;

/** Users start from a copy of an example, so those of release 0.1.0 are kept, unedited, as text. */
class ReleasedExamplesTest {
  private static final Path FROZEN =
      Checkout.resolve("properties/src/test/resources/released-examples");

  @TempDir private Path folder;

  private Path copy(String name) throws IOException {
    return Files.copy(FROZEN.resolve(name + ".txt"), folder.resolve(name));
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.toList();
    }
  }

  @Test
  void allCompile() throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                folder.toString(),
                "-cp",
                System.getProperty("java.class.path")));
    assertThat(list(FROZEN)).hasSize(9);
    for (Path frozen : list(FROZEN)) {
      arguments.add(copy(frozen.getFileName().toString().replace(".txt", "")).toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }

  /** The second feature separates the classes widely; the first is two-valued, like a label. */
  @ParameterizedTest
  @CsvSource({"RobustLogistic.java, held-out accuracy:", "AdversarialTraining.java, adversarial:"})
  void thoseThatReadDataPredictTheLastColumn(String name, String accuracy) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("id,smoker,dose,cured"));
    for (int i = 0; i < 24; i++) {
      lines.add(
          i
              + ","
              + i / 2 % 2
              + ","
              + (10 * (i % 2) + random.nextDouble())
              + (i % 2 == 0 ? ",no" : ",yes"));
    }
    ExampleRun run =
        ExampleRun.of(copy(name), Files.write(folder.resolve("data.csv"), lines).toString());

    assertThat(run.err()).isEmpty();
    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("16 training rows, 8 held out, 2 features");
    assertThat(run.number(accuracy)).isEqualTo(100);
  }

  @Test
  void todaysExamplesUseNothingInternal() throws IOException {
    assertThat(list(Checkout.resolve("examples")))
        .isNotEmpty()
        .allSatisfy(example -> assertThat(Files.readString(example)).doesNotContain(".internal."));
  }
}
