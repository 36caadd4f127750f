package org.minimax4j.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocumentationTest {
  private static final Pattern LOCAL_LINK = Pattern.compile("]\\(([\\w./-]+)(#[\\w-]*)?\\)");

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Checkout.resolve("docs"))) {
      return Stream.concat(Stream.of("README.md"), docs.map(doc -> "docs/" + doc.getFileName()))
          .filter(name -> name.endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  /** The Spark module compiles its own page. */
  static Stream<String> pagesWithoutSpark() throws IOException {
    return pages().stream().filter(page -> !page.equals("docs/spark.md"));
  }

  @ParameterizedTest
  @MethodSource("pagesWithoutSpark")
  void everyJavaBlockCompiles(String page) throws IOException {
    assertThat(Snippets.errors(Files.readString(Checkout.resolve(page)))).as(page).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLocalLinkLeadsToAFile(String page) throws IOException {
    Path file = Checkout.resolve(page);
    assertThat(LOCAL_LINK.matcher(Files.readString(file)).results().map(link -> link.group(1)))
        .as(page)
        .allSatisfy(target -> assertThat(file.resolveSibling(target)).exists());
  }

  @Test
  void aBrokenBlockIsReportedAtItsLine() throws IOException {
    String page =
        """
        Prose.
        <!-- given: double weight; -->
        ```java
        import java.math.BigDecimal;
        public class Half { static double of(double a) { return a / 2; } }
        ```
        ```java
        double half = Half.of(weight) + BigDecimal.ONE.intValue();
        ```
        ```java
        String wrong = half;
        ```
        """;
    assertThat(Snippets.errors(page)).singleElement().asString().startsWith("11: incompatible");
  }
}
