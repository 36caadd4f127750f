package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Checkpoint;

/** Long work polls the solve's clock, and being stopped leaves the problem as good as new. */
class PollingTest {
  private final Random random = new Random(1);

  private double[] draw(int size) {
    return random.doubles(size, -1, 1).toArray();
  }

  private double[][] draw(int rows, int columns) {
    return Stream.generate(() -> draw(columns)).limit(rows).toArray(double[][]::new);
  }

  /** Stops the work at each given poll, which it has to reach, and then repeats it in full. */
  private static void assertSurvives(
      Supplier<Minimax> declared, Function<Problem, double[]> work, int... stops) {
    double[] expected = work.apply(declared.get().compile());
    for (int stop : stops) {
      Problem problem = declared.get().compile();
      AtomicInteger polls = new AtomicInteger();
      Runnable check =
          () -> {
            if (polls.incrementAndGet() == stop) {
              throw new CancellationException();
            }
          };
      assertThatThrownBy(() -> Checkpoint.during(check, () -> work.apply(problem)))
          .as("poll %d", stop)
          .isInstanceOf(CancellationException.class);
      assertThat(Arrays.equals(work.apply(problem), expected)).as("after poll %d", stop).isTrue();
    }
  }

  private void assertProxSurvives(Minimax declared, int size, int... stops) {
    double[] v = draw(size);
    assertSurvives(
        () -> declared,
        problem -> {
          double[] z = new double[size];
          problem.oracle().p().prox(v, 0.1, z);
          return z;
        },
        stops);
  }

  @Test
  void aProxOnManySets() {
    Variable x = Variable.vector("x", 40);
    Constraint[] sets =
        Stream.generate(() -> halfSpace(x, draw(40), 0.1)).limit(200).toArray(Constraint[]::new);
    assertProxSurvives(Minimax.minimize(x).subjectTo(sets), 40, 1, 2, 7, 30, 100);
  }

  @Test
  void nestedSearchesForMultipliers() {
    Variable x = Variable.vector("x", 5000);
    assertProxSurvives(
        Minimax.minimize(x).plus(l1(x)).subjectTo(ball(x, 0.01, 2), hyperplane(x, draw(5000), 1)),
        5000,
        1,
        5,
        20);
  }

  @Test
  void manyCoordinatesAndManyBlocks() {
    Variable x = Variable.matrix("x", 5000, 10);
    assertProxSurvives(Minimax.minimize(x).plus(huber(x, 1)).plus(logBarrier(x)), 50_000, 1, 40);
    assertProxSurvives(Minimax.minimize(x).subjectTo(simplex(x).rowWise()), 50_000, 1, 3);
  }

  @Test
  void aSingularValueDecomposition() {
    Variable x = Variable.matrix("x", 200, 200);
    // One poll comes before LAPACK's thread starts, one as it does, and the next while it runs.
    assertProxSurvives(Minimax.minimize(x).plus(nuclearNorm(x)), 40_000, 1, 2, 3);
  }

  @Test
  void theChoiceOfAnInnerMethodAndItsBound() {
    Variable x = Variable.scalar("x");
    Variable y = Variable.vector("y", 3000);
    Minimax declared =
        Minimax.minimize(x)
            .maximize(y)
            .plus(squaredNorm(y.minus(x)))
            .subjectTo(box(x, -1, 1), box(y, -1, 1));
    assertSurvives(
        () -> declared,
        problem -> {
          Slice slice = problem.oracle().newSlice();
          slice.moveTo(new double[] {0.5});
          return new double[] {
            slice.maximizer().orElseThrow().upperBound(new double[3000], () -> {})
          };
        },
        1,
        5,
        20,
        40,
        60);
  }

  @Test
  void spectralNorms() {
    Variable x = Variable.vector("x", 250);
    double[][] a = draw(250, 250);
    assertSurvives(
        () ->
            Minimax.minimize(x)
                .plus(squaredNorm(matmul(a, x)))
                .plus(quadraticForm(a, x))
                .subjectTo(ball(x, 1)),
        problem -> new double[] {problem.smoothness().value()},
        1,
        4,
        5,
        12,
        20);
  }
}
