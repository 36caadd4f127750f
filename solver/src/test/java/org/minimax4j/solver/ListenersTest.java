package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListenersTest {
  private static final Minimization HALF_SQUARE = Minimization.of(x -> x * x / 2, x -> x);

  @Test
  void aTraceKeepsOnlyTheLatestSolve() {
    Trace trace = Trace.ofOuterSteps();
    ProximalGradient.Builder solver = ProximalGradient.builder().maxStep(3).listener(trace);
    HALF_SQUARE.solve(solver, 1);
    HALF_SQUARE.solve(solver.iterations(2), 16);

    assertThat(trace.steps().stream().map(step -> step.x()[0])).containsExactly(16.0, 4.0, 1.0);
  }

  @Test
  void aTraceWritesCsv(@TempDir Path folder) throws IOException {
    Trace trace = Trace.ofEverything();
    Path file = folder.resolve("new folder/trace.csv");
    trace.writeCsv(file);
    assertThat(Files.readString(file)).isEqualTo("start,kind,iteration,accepted,value,stepSize\n");

    trace.onStep(
        Step.of(
            Step.Kind.TRIAL,
            1,
            new double[] {0.1 + 0.2, 2},
            new double[] {-3},
            Double.NaN,
            1e-9,
            false));
    trace.writeCsv(file);
    assertThat(Files.readAllLines(file))
        .containsExactly(
            "start,kind,iteration,accepted,value,stepSize,x0,x1,y0",
            "0,TRIAL,1,false,NaN,1.0E-9,0.30000000000000004,2.0,-3.0");
  }

  @Test
  void progressDrawsOnItsOwnStreamAndEndsWithTheStatus() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Progress progress = Progress.on(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    HALF_SQUARE.solve(
        ProximalGradient.builder().maxStep(0.01).iterations(20).listener(progress), 1);

    assertThat(bytes.toString(StandardCharsets.UTF_8))
        .contains("100%", "20/20", "ITERATION_LIMIT")
        .endsWith(System.lineSeparator());
  }

  @Test
  void aResultReadsTheSameInEveryLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Result result = HALF_SQUARE.solve(ProximalGradient.builder().maxStep(0.5).iterations(1), 1);

      assertThat(result.toString())
          .startsWith("ITERATION_LIMIT: ")
          .contains("0.125", "5.00e-01", "no inner problem", "1 + 0 gradients");
    } finally {
      Locale.setDefault(before);
    }
  }
}
