package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.minimax4j.project.ExampleRun;

class HadamardTest {
  @Test
  void printsBothObjectivesTheStatusAndTheCounts() {
    ExampleRun run = ExampleRun.succeeding("Hadamard", "20", "30", "7");
    // At (0, 0) the objective is 0.01 ||c||², and c is drawn after the two matrices.
    double[] drawn = DoubleStream.generate(new Random(7)::nextGaussian).limit(1220).toArray();
    double initial = DoubleStream.of(drawn).skip(1200).map(c -> 0.01 * c * c).sum();
    assertThat(run.number("initial objective")).isCloseTo(initial, within(1e-12));
    assertThat(run.number("final objective")).isLessThan(initial);
    assertThat(run.out()).contains("STATIONARY", "proven", "inner solves", "Algorithm 2");
  }

  @Test
  void refusesASizeThatIsNotANumber() {
    ExampleRun run = ExampleRun.of("Hadamard", "ten");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("ten", "n m seed");
  }
}
