package org.minimax4j.benchmarks;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Measurements that need a process of their own. Each prints one line of numbers. */
final class Processes {
  private Processes() {}

  /**
   * Runs one of the {@link Probes}. The heap is touched at once, so its pages never count twice.
   */
  static double[] probe(String heap, String name, int argument) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Probes.class.getName(), name, Integer.toString(argument)));
    return numbers(command);
  }

  static boolean hasPython(String module) {
    try {
      ProcessBuilder check = new ProcessBuilder("python3", "-c", "import " + module);
      return check
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException noPython) {
      return false;
    }
  }

  /** Returns the seconds, trials and final value of Algorithm 2 in numpy. */
  static double[] numpy(HadamardData data, int iterations) throws IOException {
    Path file = Files.createTempFile("hadamard", ".bin");
    try (InputStream script = Processes.class.getResourceAsStream("algorithm2.py")) {
      write(data, file);
      String code = new String(script.readAllBytes(), StandardCharsets.UTF_8);
      return numbers(
          List.of("python3", "-c", code, "" + file, "" + data.c().length, "" + iterations));
    } finally {
      Files.delete(file);
    }
  }

  private static void write(HadamardData data, Path file) throws IOException {
    try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      Stream<double[]> rows =
          Stream.of(data.a(), data.b(), new double[][] {data.c()}).flatMap(Stream::of);
      for (double entry : rows.flatMapToDouble(Arrays::stream).toArray()) {
        out.writeDouble(entry);
      }
    }
  }

  private static double[] numbers(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command.get(0) + " ended with code " + process.exitValue());
    }
    return Arrays.stream(out.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
