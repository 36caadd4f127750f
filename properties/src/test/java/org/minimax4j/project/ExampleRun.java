package org.minimax4j.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one program of {@code examples/} did, in a JVM of its own with the flags of {@code run}. */
public record ExampleRun(int exitCode, String out, String err) {
  private static final int PATIENCE_MINUTES = 5;
  private static final String NUMBER = "[-+]?\\d+(?:,\\d{3})*(?:\\.\\d+)?(?:[eE][-+]?\\d+)?";

  /** Runs {@code examples/NAME.java}, which must exit with 0 and leave standard error empty. */
  public static ExampleRun succeeding(String name, String... arguments) {
    ExampleRun run = of(name, arguments);
    assertThat(run.err).as("standard error of %s, which printed%n%s", name, run.out).isEmpty();
    assertThat(run.exitCode).as("exit code of %s, which printed%n%s", name, run.out).isZero();
    return run;
  }

  /**
   * Runs {@code examples/NAME.java} in the module's {@code target} folder, whatever comes of it.
   */
  public static ExampleRun of(String name, String... arguments) {
    return of(Checkout.resolve("examples/" + name + ".java"), arguments);
  }

  /** Runs any one-file program in the same way. */
  public static ExampleRun of(Path source, String... arguments) {
    String name = source.getFileName().toString();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--enable-native-access=ALL-UNNAMED");
    command.add("-Dsun.misc.unsafe.memory.access=allow");
    command.add("-Dslf4j.internal.verbosity=ERROR");
    command.add("-Dfile.encoding=UTF-8");
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(source.toString());
    command.addAll(List.of(arguments));
    try {
      return execute(name, command);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(name + " was interrupted", e);
    }
  }

  private static ExampleRun execute(String name, List<String> command)
      throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Checkout.resolve("properties/target/examples"));
    Path out = Files.createTempFile(folder, name, ".out");
    Path err = Files.createTempFile(folder, name, ".err");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
          .as("%s ends within %d minutes", name, PATIENCE_MINUTES)
          .isTrue();
      return new ExampleRun(process.exitValue(), read(out), read(err));
    } finally {
      process.destroyForcibly();
    }
  }

  private static String read(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    Files.delete(file);
    return text;
  }

  /** Returns the first number after the first occurrence of a label. */
  public double number(String label) {
    return numbers(label)[0];
  }

  /** Returns the numbers from the first occurrence of a label to the end of its line. */
  public double[] numbers(String label) {
    Matcher line = Pattern.compile(Pattern.quote(label) + "(.*\\d.*)").matcher(out);
    assertThat(line.find()).as("a number after '%s' in%n%s", label, out).isTrue();
    return Pattern.compile(NUMBER)
        .matcher(line.group(1))
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group().replace(",", "")))
        .toArray();
  }
}
