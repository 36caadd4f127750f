package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.solver.Proximable;

public class CounterexampleSourceTest {
  @TempDir Path folder;

  /** Claims to be |z|, but never moves a point. */
  public static final class Lazy implements Proximable {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public double value(double[] z) {
      return Math.abs(z[0]);
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      out[0] = v[0];
    }
  }

  @Test
  void theSourceOfALibraryClaimFailsTheSameWay() throws IOException {
    Counterexample found = find(SolverLaws.ofProximalGradientFromAnyStart());
    assertFails(found, found.toJava(), "main", String[].class, new String[0]);
  }

  @Test
  void theSourceBuildsAUsersPublicClass() throws IOException {
    Counterexample found = find(ProxLaws.of(new Lazy()));
    assertFails(found, found.toJava(), "main", String[].class, new String[0]);
  }

  @Test
  void namesStayTextAndAnyOtherClaimIsPassedIn() throws IOException {
    String name = CounterexampleFileTest.AWKWARD;
    Claim claim =
        Claim.of(
            name,
            InputSpace.empty().size("n", 20, 20).real(name, -9, 9, "n"),
            (in, evidence) -> evidence.atMost(Law.named(name), in.array(name)[0], 0.123, 0));
    Counterexample found = find(claim);

    assertThat(found.toJava()).doesNotContain("main");
    assertThat(found.toJava("Mine.CLAIM")).contains("check(Mine.CLAIM);");
    assertFails(found, found.toJava(), "check", Claim.class, claim);
  }

  private static Counterexample find(Claim claim) {
    return Falsifier.seeded(1).search(claim).orElseThrow();
  }

  private void assertFails(
      Counterexample found, String source, String method, Class<?> type, Object argument)
      throws IOException {
    Path file = Files.writeString(folder.resolve("Replay.java"), source, StandardCharsets.US_ASCII);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, file.toString()))
        .as("compiling %s", source)
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertThatThrownBy(
              () -> loader.loadClass("Replay").getMethod(method, type).invoke(null, argument))
          .cause()
          .isInstanceOf(AssertionError.class)
          .hasMessage(found.check().toString());
    }
  }
}
