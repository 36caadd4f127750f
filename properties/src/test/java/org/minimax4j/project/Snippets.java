package org.minimax4j.project;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Compiles the Java blocks of a Markdown page as one program that keeps the page's line numbers.
 *
 * <p>A block holds statements or declarations. Each is nested in the one before it, so it sees all
 * that came earlier and may declare any name again. The public packages are imported, and the data
 * of problem (35) is in scope. A line {@code <!-- given: double[] w; int k; -->} declares whatever
 * else the following blocks take for granted.
 */
final class Snippets {
  private static final Pattern GIVEN = Pattern.compile("\\s*<!-- given:(.*)-->\\s*");
  private static final String OPEN_MEMBERS = "new Object() { ";
  private static final String OPEN_STATEMENTS = "void next() throws Throwable { ";
  private static final String PRELUDE =
      "import static org.assertj.core.api.Assertions.assertThat;"
          + imports("static org.minimax4j.dsl.Terms", "java.util", "java.nio.file", "java.time")
          + imports("org.minimax4j.solver", "org.minimax4j.dsl", "org.minimax4j.properties")
          + imports("net.jqwik.api", "org.nd4j.linalg.api.ndarray", "org.nd4j.linalg.factory")
          + "import org.junit.jupiter.api.Test; import org.junit.jupiter.api.TestFactory;"
          + "import org.junit.jupiter.api.DynamicTest; import java.util.stream.Stream;";
  private static final String DATA =
      "static int n, m; static double[][] A, B; static double[] c; static Variable x, y;"
          + " static Problem problem; static Solution solution;";

  private final StringBuilder imports = new StringBuilder();
  private final StringBuilder body = new StringBuilder();
  private int depth;

  private Snippets() {}

  private static String imports(String... names) {
    return Stream.of(names).map(name -> "import " + name + ".*;").collect(Collectors.joining());
  }

  /** Returns the compiler's errors as {@code line: message}. */
  static List<String> errors(String page) throws IOException {
    Snippets program = new Snippets();
    List<String> block = null;
    for (String line : page.lines().toList()) {
      if (block == null) {
        program.addProse(line);
        block = line.strip().equals("```java") ? new ArrayList<>() : null;
      } else if (line.strip().equals("```")) {
        program.addBlock(block);
        block = null;
      } else {
        block.add(line);
      }
    }
    return block == null ? compile(program.source(), true) : List.of("a block is never closed");
  }

  private void addProse(String line) {
    Matcher given = GIVEN.matcher(line);
    if (given.matches()) {
      body.append(OPEN_MEMBERS).append(given.group(1)).append(OPEN_STATEMENTS);
      depth++;
    }
    body.append('\n');
  }

  private void addBlock(List<String> lines) throws IOException {
    StringBuilder code = new StringBuilder();
    for (String line : lines) {
      if (line.matches("\\s*import [^;]*;.*")) {
        imports.append(line, 0, line.indexOf(';') + 1);
      } else if (!line.matches("\\s*package [\\w.]*;")) {
        code.append(line);
      }
      code.append('\n');
    }
    boolean statements = compile("class Block { void run() {" + code + "} }", false).isEmpty();
    // The parser lets a method's own class be public or static; a later phase would refuse it.
    if (statements && !code.toString().strip().matches("(?s)(public|static|private) .*")) {
      body.append(OPEN_MEMBERS).append(OPEN_STATEMENTS).append(code);
    } else {
      body.append(OPEN_MEMBERS).append(code).append(OPEN_STATEMENTS);
    }
    body.append('\n');
    depth++;
  }

  private String source() {
    return PRELUDE
        + imports
        + ("class Page { " + DATA + OPEN_STATEMENTS)
        + body
        + "} };".repeat(depth)
        + "} }";
  }

  private static List<String> compile(String source, boolean analyze) throws IOException {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Page.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> options =
        List.of("--release", "17", "-proc:none", "-cp", System.getProperty("java.class.path"));
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, found, options, null, List.of(file));
    task.parse();
    if (analyze) {
      task.analyze();
    }
    return found.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
        .map(error -> error.getLineNumber() + ": " + error.getMessage(Locale.ROOT))
        .toList();
  }
}
