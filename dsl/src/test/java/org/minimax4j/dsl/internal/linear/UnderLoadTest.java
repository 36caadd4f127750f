package org.minimax4j.dsl.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnderLoadTest {
  @TempDir private Path folder;

  private List<String> run(String flags, String... scenario)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags.split(" ")));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), LoadScenarios.class.getName()));
    command.addAll(List.of(scenario));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("OMP_NUM_THREADS", "2");
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("ends").isTrue();
      assertThat(process.exitValue())
          .as("%s%s", Files.readString(out), Files.readString(err))
          .isZero();
      return Files.readAllLines(out);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aSweepFreesItsDeadMatricesThoughThePoolRunsNoTask() throws Exception {
    List<String> out =
        run(
            "-Xmx512m -XX:ActiveProcessorCount=2 -Djava.util.concurrent.ForkJoinPool.common.parallelism=0",
            "sweep",
            "2100");
    assertThat(Double.parseDouble(out.get(0))).as("growth, in matrices").isLessThan(3);
    assertThat(out.get(1)).as("queued tasks").isEqualTo("0");
  }

  @Test
  void liveMatricesAreKeptAndARefusalQuotesTheLimitThatWasReached() throws Exception {
    List<String> out = run("-Xmx128m -Dorg.bytedeco.javacpp.maxphysicalbytes=700m", "hoard");
    assertThat(out.get(0)).contains("may take 700 MB", "maxphysicalbytes");
    assertThat(out.get(1)).isEqualTo("intact: true");
  }

  @Test
  void aThousandThreadsGetTheValueOfOne() throws Exception {
    assertThat(run("-Xmx2g", "threads")).containsExactly("1000");
  }

  @Test
  void theProgramsFirstProductLeavesOpenBlasOnOneThread() throws Exception {
    assertThat(run("-Dorg.nd4j.log.initialization=false", "host")).containsExactly("1");
  }
}
