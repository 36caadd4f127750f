package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Twin.Kind.BALL;
import static org.minimax4j.dsl.internal.prox.calculus.Twin.Kind.BOX;
import static org.minimax4j.dsl.internal.prox.calculus.Twin.Kind.HALF_SPACE;
import static org.minimax4j.dsl.internal.prox.calculus.Twin.Kind.HYPERPLANE;
import static org.minimax4j.dsl.internal.prox.calculus.Twin.Kind.L1;
import static org.minimax4j.dsl.internal.prox.calculus.Twin.Kind.SHIFTED_BALL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.GroupNorm;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.sets.Plane;

/** Random sums under slices, scales and shifts, against ADMM on their terms. */
public class SumsTest {
  /**
   * Multiplies the number of cases, as in {@code -Dprox.depth=10}. In a deep run the generator's
   * own rounding can make two equalities on one coordinate disagree, which is refused as empty.
   */
  static final int DEPTH = Integer.getInteger("prox.depth", 1);

  public static Stream<Random> seeds(int count) {
    return new Random(1).longs((long) count * DEPTH).mapToObj(Random::new);
  }

  private static void matchesTwin(RandomSum sum, ConvexSum h, Random random) {
    double[] v = Sums.gaussian(random, sum.dimension(), 2);
    double step = Math.exp(random.nextDouble(-3, 1.5));
    double[] z = Sums.prox(h, step, v);
    assertThat(z).as(sum.text()).containsExactly(sum.slowProx(v, step), within(1e-9));
    assertThat(h.value(z)).as(sum.text()).isCloseTo(sum.value(z), within(1e-11));
  }

  @Test
  void everySumOfL1BoxesAndBallsIsExact() {
    seeds(500)
        .forEach(
            random -> {
              RandomSum sum = RandomSum.of(random, 9, L1, BOX, BALL, SHIFTED_BALL, SHIFTED_BALL);
              matchesTwin(sum, sum.compose(), random);
            });
  }

  @Test
  void manyBallsAndPlanesAreExact() {
    seeds(300)
        .forEach(
            random -> {
              RandomSum sum =
                  RandomSum.of(random, 16, L1, BOX, SHIFTED_BALL, HALF_SPACE, HALF_SPACE);
              matchesTwin(sum, sum.compose(), random);
            });
  }

  @ParameterizedTest
  @EnumSource(Twin.Kind.class)
  void anyTermTakesBallsAndPlanes(Twin.Kind kind) {
    List<Twin.Kind> extras = List.of(SHIFTED_BALL, HALF_SPACE, HYPERPLANE, HALF_SPACE, BALL);
    Random random = new Random(kind.ordinal());
    int exact = 0;
    for (int trial = 0; trial < 30 * DEPTH; trial++) {
      List<Twin.Kind> kinds = new ArrayList<>(List.of(kind));
      IntStream.rangeClosed(0, trial % 5).forEach(k -> kinds.add(extras.get(random.nextInt(5))));
      RandomSum sum = RandomSum.of(random, 6, kinds);
      ConvexSum h = sum.composeIfExact();
      if (h != null) {
        matchesTwin(sum, h, random);
        exact++;
      }
    }
    assertThat(exact).isGreaterThan(10 * DEPTH);
  }

  @ParameterizedTest
  @EnumSource(Twin.Kind.class)
  void anyTermTakesSetsThatBoundOneCoordinate(Twin.Kind kind) {
    Random random = new Random(kind.ordinal());
    for (int trial = 0; trial < 12 * DEPTH; trial++) {
      int n = trial % 2 == 0 ? 1 : 4;
      double[] inside = Arrays.copyOf(Sums.of(0.2, 0.3, 0.1, 0.9), n);
      double[] axis = Arrays.copyOf(Sums.of(-3), n);
      Twin twin = kind.around(inside, random);
      List<Placement> sets =
          List.of(
              Sums.on(Sums.ball(0.1, 0.25), 0, 1),
              Sums.on(Plane.halfSpace(axis, -0.5), 0, n),
              Sums.on(Plane.hyperplane(axis, -3 * 0.2), 0, n));
      List<Placement> terms =
          List.of(Sums.shaped(Sums.on(twin.function(), 0, n), twin.rows()), sets.get(trial % 3));
      RandomSum sum = new RandomSum(n, terms, List.of(twin, BOX.around(inside, random)), "");
      matchesTwin(sum, sum.compose(), random);
    }
  }

  @Test
  void whateverIsAcceptedIsExact() {
    int exact = 0;
    for (Random random : seeds(3000).toList()) {
      RandomSum sum = RandomSum.of(random, 4, Twin.Kind.values());
      ConvexSum h = sum.composeIfExact();
      if (h != null) {
        matchesTwin(sum, h, random);
        exact++;
      }
    }
    assertThat(exact).isBetween(2000 * DEPTH, 2900 * DEPTH);
  }

  @Test
  void nestedGroupsAreExactAtAnyDepth() {
    int[][] prefixes =
        IntStream.rangeClosed(1, 12)
            .mapToObj(k -> IntStream.range(0, k).toArray())
            .toArray(int[][]::new);
    List<Placement> groups =
        Arrays.stream(prefixes).map(g -> Sums.on(new L2Norm(), 0, g.length)).toList();
    double[] v = Sums.gaussian(new Random(1), 12, 1);

    assertThat(Sums.prox(Sums.sum(12, new GroupNorm(prefixes)), 0.2, v))
        .containsExactly(new RandomSum(12, groups, List.of(), "").slowProx(v, 0.2), within(1e-10));
  }

  /** Isotonic regression: each entry is a greatest least mean of a run that holds it. */
  @Test
  void longChainOfHalfSpacesIsExact() {
    int n = 80;
    ConvexTerm rising = Plane.halfSpace(Sums.of(1, -1), 0);
    ConvexSum h =
        Composer.compose(
            n, IntStream.range(1, n).mapToObj(i -> Sums.on(rising, i - 1, i + 1)).toList());
    for (Random random : seeds(5).toList()) {
      double[] v = Sums.gaussian(random, n, 2);
      double[] expected = Sums.filled(n, -Sums.INFINITY);
      for (int from = 0; from < n; from++) {
        double least = Sums.INFINITY;
        for (int to = n; to > from; to--) {
          least = Math.min(least, Arrays.stream(v, from, to).sum() / (to - from));
          expected[to - 1] = Math.max(expected[to - 1], least);
        }
      }
      assertThat(Sums.prox(h, 1, v)).containsExactly(expected, within(1e-12));
    }
  }

  @Test
  void longChainOfOverlappingBallsIsExact() {
    List<Placement> balls =
        IntStream.range(0, 200).mapToObj(i -> Sums.on(Sums.ball(1), i, i + 3)).toList();
    double[] v = Sums.gaussian(new Random(1), 202, 2);
    RandomSum sum = new RandomSum(202, balls, List.of(), "");

    assertThat(Sums.prox(sum.compose(), 1, v)).containsExactly(sum.slowProx(v, 1), within(1e-10));
  }
}
