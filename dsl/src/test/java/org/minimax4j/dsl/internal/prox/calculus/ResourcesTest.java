package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.ball;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.internal.Vectors;

/** Large sums, allocation and threads. The time limit only stops a quadratic algorithm. */
@Timeout(120)
class ResourcesTest {
  private static final int MANY = 100_000;

  private static ConvexSum many(int dimension, IntFunction<Placement> term) {
    return Composer.compose(dimension, IntStream.range(0, MANY).mapToObj(term).toList());
  }

  @Test
  void manyAbsoluteValuesGiveTheirMedian() {
    ConvexSum h = many(1, k -> on(new L1Norm(), 0, 1).withShift(Sums.of(-k)));
    assertThat(Sums.prox(h, 1e9, 0)).containsExactly(MANY / 2 - 1);
  }

  @Test
  void manyTermsOnOneArgumentMerge() {
    assertThat(Sums.prox(many(2, k -> on(ball(5 + MANY - 1 - k), 0, 2)), 1, 6, 8))
        .containsExactly(Sums.of(3, 4), within(1e-14));
    assertThat(Sums.prox(many(2, k -> on(new TotalVariation(), 0, 2)), 1.0 / MANY, 0, 5))
        .containsExactly(Sums.of(1, 4), within(1e-14));
  }

  @Test
  void manyRowsAreProjectedOneByOne() {
    ConvexSum h = many(2 * MANY, k -> on(ball(1), 2 * k, 2 * k + 2));
    double[] z = Sums.prox(h, 1, Sums.filled(2 * MANY, 3));
    assertThat(Vectors.distance(z, Sums.filled(2 * MANY, Math.sqrt(0.5)))).isLessThan(1e-12);
    assertThat(h.radius(0, 2 * MANY)).isCloseTo(Math.sqrt(MANY), within(1e-12));
  }

  @Test
  void manyOverlappingBallsNeedNoRecursion() {
    ConvexSum h = many(MANY + 1, k -> on(ball(1), k, k + 2));
    double[] v = new double[MANY + 1];
    v[7] = 2;
    double[] z = Sums.prox(h, 1, v);
    assertThat(z[7]).isCloseTo(1, within(1e-14));
    assertThat(Vectors.norm(z)).isCloseTo(1, within(1e-14));
  }

  @Test
  void millionCoordinatesOnTheSimplex() {
    int n = 1_000_000;
    double[] v = new Random(1).doubles(n, 0, 1e-7).toArray();
    v[0] = 0.5;
    ConvexSum h = Sums.sum(n, new L1Norm(), new Simplex(1));
    double[] z = Sums.prox(h, 1, v);
    double lift = (1 - Arrays.stream(v).sum()) / n;
    assertThat(IntStream.range(0, n).mapToDouble(i -> Math.abs(z[i] - v[i] - lift)).max().orElse(1))
        .isLessThan(1e-15);
    assertThat(h.value(z)).isCloseTo(1, within(1e-10));
  }

  /** Returns the bytes that a prox and a value allocate once the sum has its working arrays. */
  private static long allocation(ConvexSum h, double[] v) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] z = new double[v.length];
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 4; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      h.prox(v, 0.5, z);
      h.value(z);
      h.value(v);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  @Test
  void randomSumsAllocateNothing() {
    Twin.Kind[] kinds =
        Arrays.stream(Twin.Kind.values())
            .filter(kind -> kind != Twin.Kind.NUCLEAR_NORM)
            .toArray(Twin.Kind[]::new);
    for (Random random : SumsTest.seeds(100).toList()) {
      RandomSum sum = RandomSum.of(random, 4, kinds);
      ConvexSum h = sum.composeIfExact();
      if (h != null) {
        assertThat(allocation(h, Sums.gaussian(random, h.dimension(), 3))).as(sum.text()).isZero();
      }
    }
  }

  @Test
  void steadyStateAllocatesNothing() {
    for (Twin.Kind kind : Twin.Kind.values()) {
      for (int sets = 0; sets <= 4 && kind != Twin.Kind.NUCLEAR_NORM; sets += 2) {
        Random random = new Random(1);
        double[] inside = Sums.of(0.2, 0.3, 0.1, 0.9);
        List<Placement> terms = new ArrayList<>();
        for (int j = 0; j <= sets; j++) {
          Twin.Kind next = j % 2 == 0 ? Twin.Kind.HALF_SPACE : Twin.Kind.SHIFTED_BALL;
          terms.add(on((j == 0 ? kind : next).around(inside, random).function(), 1, 5));
        }
        ConvexSum h = Composer.compose(6, terms);
        assertThat(allocation(h, Sums.gaussian(random, 6, 3)))
            .as("%s and %d sets", kind, sets)
            .isZero();
      }
    }
  }

  @Test
  void threadsGetTheSingleThreadedResults() throws InterruptedException {
    ConvexSum h = Sums.sum(6, new TotalVariation(), new Simplex(1), ball(0.6, 0.1));
    Random random = new Random(1);
    List<double[]> points = Stream.generate(() -> Sums.gaussian(random, 6, 1)).limit(300).toList();
    double[][][] results = new double[9][][];
    List<Thread> threads = new ArrayList<>();
    for (int t = 0; t < results.length; t++) {
      int slot = t;
      threads.add(
          new Thread(
              () ->
                  results[slot] =
                      points.stream().map(v -> Sums.prox(h, 0.1, v)).toArray(double[][]::new)));
    }
    threads.get(0).start();
    threads.get(0).join();
    threads.subList(1, threads.size()).forEach(Thread::start);
    for (int t = 1; t < results.length; t++) {
      threads.get(t).join();
      assertThat(results[t]).isDeepEqualTo(results[0]);
    }
  }
}
