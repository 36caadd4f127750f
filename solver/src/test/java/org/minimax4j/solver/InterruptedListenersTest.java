package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptedListenersTest {
  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  private static void cancelSolveWith(Listener listener) {
    Minimization interrupting =
        Minimization.of(
            x -> x * x / 2,
            x -> {
              if (x < 0.9) {
                Thread.currentThread().interrupt();
              }
              return x;
            });
    Result result =
        interrupting.solve(ProximalGradient.builder().maxStep(0.01).listener(listener), 1);
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
  }

  @Test
  void progressDrawsItsLastLineAndKeepsTheFlag() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    cancelSolveWith(Progress.on(new PrintStream(bytes, true, StandardCharsets.UTF_8)));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(bytes.toString(StandardCharsets.UTF_8)).contains("CANCELLED");
  }

  @Test
  void aCancelledSolveCanSaveItsTrace(@TempDir Path folder) throws IOException {
    Trace trace = Trace.ofOuterSteps();
    cancelSolveWith(trace);
    trace.writeCsv(folder.resolve("trace.csv"));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(Files.readAllLines(folder.resolve("trace.csv")))
        .hasSizeGreaterThan(10)
        .hasSize(trace.steps().size() + 1);
  }
}
