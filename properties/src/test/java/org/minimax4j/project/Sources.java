package org.minimax4j.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Compiles small libraries, on which the project's own checks are tested. */
final class Sources {
  private static final Pattern TYPE = Pattern.compile("(?:class|interface|enum|record) (\\w+)");

  private Sources() {}

  /** Compiles each text as a file named after its first type, and returns the folder of classes. */
  static Path compile(Path parent, String... texts) throws IOException {
    Path classes = Files.createTempDirectory(parent, "classes");
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", "" + classes, "-d", "" + classes));
    for (String text : texts) {
      String name = TYPE.matcher(text).results().findFirst().orElseThrow().group(1);
      Path file = Files.createTempDirectory(parent, "source").resolve(name + ".java");
      arguments.add(Files.writeString(file, text).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .as("javac's exit code")
        .isZero();
    return classes;
  }
}
