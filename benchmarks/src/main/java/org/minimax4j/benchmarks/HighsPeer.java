package org.minimax4j.benchmarks;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** HiGHS, through scipy in a process of its own. */
final class HighsPeer implements Peer {
  /** HiGHS overruns its limit within a factorisation, so it is killed this many seconds later. */
  private static final double GRACE = 0.5;

  @Override
  public String name() {
    return "HiGHS";
  }

  @Override
  public List<String> methods() {
    return List.of("ipm", "ds");
  }

  @Override
  public Optional<LinearProgram.Answer> solve(
      LinearProgram program, String method, double tolerance, double seconds) throws IOException {
    Path file = Files.createTempFile("program", ".bin");
    try (InputStream script = HighsPeer.class.getResourceAsStream("highs.py")) {
      write(program, file);
      String code = new String(script.readAllBytes(), StandardCharsets.UTF_8);
      Process python =
          new ProcessBuilder("python3", "-c", code, "" + file, method, "" + seconds)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      // The script prints one character as it starts its clock.
      python.getInputStream().read();
      long millis = (long) (1e3 * (seconds + GRACE));
      if (python.onExit().completeOnTimeout(null, millis, TimeUnit.MILLISECONDS).join() == null) {
        python.destroyForcibly().onExit().join();
        return Optional.empty();
      }
      if (python.exitValue() != 0) {
        throw new IOException("python3 ended with code " + python.exitValue());
      }
      return read(file, program.cost.length);
    } finally {
      Files.delete(file);
    }
  }

  /** Writes arrays of doubles, each after its length, in the order that the script reads them. */
  private static void write(LinearProgram program, Path file) throws IOException {
    List<LinearProgram.Row> rows = program.rows;
    double[][] arrays = {
      program.cost,
      program.low,
      program.high,
      rows.stream().mapToDouble(row -> row.equation() ? 1 : 0).toArray(),
      rows.stream().mapToDouble(LinearProgram.Row::limit).toArray(),
      rows.stream().mapToDouble(row -> row.indices().length).toArray(),
      rows.stream().flatMapToInt(row -> Arrays.stream(row.indices())).asDoubleStream().toArray(),
      rows.stream().flatMapToDouble(row -> Arrays.stream(row.values())).toArray()
    };
    try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (double[] array : arrays) {
        out.writeDouble(array.length);
        for (double entry : array) {
          out.writeDouble(entry);
        }
      }
    }
  }

  private static Optional<LinearProgram.Answer> read(Path file, int variables) throws IOException {
    DoubleBuffer numbers = ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer();
    if (!numbers.hasRemaining()) {
      return Optional.empty();
    }
    double seconds = numbers.get();
    double[] primal = new double[variables];
    double[] multipliers = new double[numbers.remaining() - variables];
    numbers.get(primal).get(multipliers);
    return Optional.of(new LinearProgram.Answer(seconds, primal, multipliers));
  }
}
