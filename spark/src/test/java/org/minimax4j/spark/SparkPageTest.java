package org.minimax4j.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the one page of the manual that the other modules cannot, since they lack Spark. */
class SparkPageTest {
  private static final String PROGRAM =
      """
      import static org.minimax4j.dsl.Terms.*;
      import org.apache.spark.api.java.*;
      import org.minimax4j.dsl.*;
      import org.minimax4j.properties.*;
      import org.minimax4j.solver.*;
      import org.minimax4j.spark.*;
      class Page { void run(JavaSparkContext spark, JavaRDD<double[]> data, int n, int d) { %s } }
      """;

  @Test
  void everyJavaBlockCompiles(@TempDir Path folder) throws IOException {
    String page = Files.readString(Path.of(System.getProperty("minimax4j.root"), "docs/spark.md"));
    String blocks =
        Pattern.compile("(?s)```java(.*?)```")
            .matcher(page)
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    assertThat(blocks).contains("SparkProblem", "SparkStarts", "SparkCampaign");
    Path source = Files.writeString(folder.resolve("Page.java"), PROGRAM.formatted(blocks));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler().run(null, null, errors, "-proc:none", "" + source);
    assertThat(code).as("%s", errors).isZero();
  }
}
