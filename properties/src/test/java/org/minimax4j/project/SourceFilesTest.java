package org.minimax4j.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Layout rules that reach sources outside the class path: Spark, benchmarks and examples. */
class SourceFilesTest {
  @Test
  void noClassNameIsUsedTwice() throws IOException {
    assertThat(
            sources(
                "solver/src/main",
                "dsl/src/main",
                "properties/src/main",
                "spark/src/main",
                "benchmarks/src/main"))
        .map(file -> file.getFileName().toString())
        .filteredOn(name -> !name.equals("package-info.java"))
        .doesNotHaveDuplicates();
  }

  @Test
  void examplesUseNothingInternal() throws IOException {
    for (Path example : sources("examples")) {
      assertThat(Files.readAllLines(example))
          .as("%s", example)
          .filteredOn(line -> line.matches(".*org\\.minimax4j[\\w.]*\\.internal\\b.*"))
          .isEmpty();
    }
  }

  private static List<Path> sources(String... folders) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.walk(Checkout.resolve(folder))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    assertThat(sources).isNotEmpty();
    return sources;
  }
}
