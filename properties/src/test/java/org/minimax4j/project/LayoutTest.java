package org.minimax4j.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layout rules on a toy solver module, in which @ stands for the module's package. */
class LayoutTest {
  private static final List<String> SOUND =
      List.of(
          "package @; public interface MinimaxSolver {}",
          "package @; public class Api { @.internal.driver.Loop loop; @.internal.Util util; }",
          "package @; public class Gda implements MinimaxSolver { class B { @.internal.method.gda.Move m; } }",
          "package @; class Hidden { @.internal.Util util; }",
          "package @.internal; public class Util {}",
          "package @.internal.driver; public class Loop { @.Api api; @.internal.Util util; }",
          "package @.internal.method.gda; public class Move { @.Api api; @.internal.driver.Loop loop; }");

  @TempDir Path folder;

  @Test
  void aSoundLayoutPasses() throws IOException {
    assertThat(Layout.wrongImports(soundWith(Stream.empty()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          package @; class X { @.internal.driver.Loop loop; } | only a public class
          package @.internal; class X { @.Api api; } | utilities
          package @.internal; class X { @.internal.driver.Loop loop; } | Cycle
          package @; public class X { @.internal.method.gda.Move[] moves; } | public solver
          package @; class X implements MinimaxSolver { @.internal.method.gda.Move m; } | public solver
          package @.internal.method.other; class X { @.internal.method.gda.Move m; } | public solver
          package org.minimax4j.dsl; public class X { @.internal.method.gda.Move m; } | public solver
          """)
  void aWrongImportIsReported(String source, String rule) throws IOException {
    assertThat(Layout.wrongImports(soundWith(Stream.of(source))))
        .anyMatch(line -> line.contains(rule));
  }

  @Test
  void oneClassTooManyIsReported() throws IOException {
    JavaClasses full = soundWith(Stream.concat(classes("@.internal", 23), classes("@", 7)));
    assertThat(Layout.crowdedInternalPackages(full)).isEmpty();
    assertThat(Layout.crowdedPublicPackages(full)).isEmpty();
    JavaClasses over = soundWith(Stream.concat(classes("@.internal", 24), classes("@", 8)));
    assertThat(Layout.crowdedInternalPackages(over))
        .containsOnlyKeys("org.minimax4j.solver.internal");
    assertThat(Layout.crowdedPublicPackages(over)).containsOnlyKeys("org.minimax4j.solver");
  }

  private static Stream<String> classes(String packageName, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "package " + packageName + "; class X" + i + " {}");
  }

  private JavaClasses soundWith(Stream<String> more) throws IOException {
    String[] sources =
        Stream.concat(SOUND.stream(), more)
            .map(text -> text.replace("@", "org.minimax4j.solver"))
            .toArray(String[]::new);
    return new ClassFileImporter().importPath(Sources.compile(folder, sources));
  }
}
