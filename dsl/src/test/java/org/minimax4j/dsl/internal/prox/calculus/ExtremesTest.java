package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.solver.internal.Vectors;

/** Steps and entries at the ends of the range of doubles, and input that is not a number. */
@Timeout(600)
class ExtremesTest {
  private static final double[] STEPS = {1e-300, 1e-30, 1e-9, 1, 1e9, 1e30, 1e150};
  private static final double[] SIZES = {0, 1e-300, 1e-9, 1, 1e9, 1e17, 1e100};

  @Test
  void resultsAreFeasibleAndWithinTheClaimedBounds() {
    for (Random random : SumsTest.seeds(700).toList()) {
      RandomSum sum = RandomSum.of(random, 5, Twin.Kind.values());
      ConvexSum h = sum.composeIfExact();
      for (int trial = 0; h != null && trial < 6; trial++) {
        double step = STEPS[random.nextInt(STEPS.length)];
        double[] v = Sums.gaussian(random, h.dimension(), SIZES[random.nextInt(SIZES.length)]);
        double[] z = Sums.prox(h, step, v);
        String text =
            Arrays.toString(v) + " step " + step + " to " + Arrays.toString(z) + sum.text();
        assertThat(h.value(z)).as(text).isFinite();
        for (int i = 0; i < z.length; i++) {
          assertThat(z[i]).as(text).isBetween(h.low(i) - 1e-14, h.high(i) + 1e-14);
        }
        int from = random.nextInt(z.length);
        assertThat(Twin.norm(Arrays.copyOfRange(z, from, z.length)))
            .as(text)
            .isLessThanOrEqualTo(h.radius(from, z.length) * (1 + 1e-14));
      }
    }
  }

  /** Far from a bounded set, the prox depends on the direction of (v, step) alone. */
  @Test
  void hugeInputGivesTheLimitOfLargeInput() {
    for (Random random : SumsTest.seeds(300).toList()) {
      List<Twin.Kind> kinds = new ArrayList<>(List.of(Twin.Kind.L1, Twin.Kind.BOX));
      kinds.addAll(Collections.nCopies(1 + random.nextInt(6), Twin.Kind.SHIFTED_BALL));
      RandomSum sum = RandomSum.of(random, 4, kinds);
      ConvexSum h = sum.compose();
      if (h.radius(0, 4) < Sums.INFINITY) {
        double[] v = Sums.gaussian(random, 4, 1);
        double[] large = Sums.prox(h, 1e9, Arrays.stream(v).map(e -> e * 1e9).toArray());
        double size = random.nextBoolean() ? 1e150 : 1e290;
        double[] huge = Sums.prox(h, size, Arrays.stream(v).map(e -> e * size).toArray());
        double[] gap = IntStream.range(0, 4).mapToDouble(i -> huge[i] - large[i]).toArray();
        assertThat(h.value(huge) - Vectors.dot(v, gap))
            .as(sum.text())
            .isCloseTo(h.value(large), within(1e-6));
      }
    }
  }

  /** With a long step the prox is nearly a linear program, and its dual full of narrow ridges. */
  @Test
  void longStepsAmongManyPlanesBeatShorterOnes() {
    for (Random random : SumsTest.seeds(300).toList()) {
      List<Twin.Kind> kinds = new ArrayList<>(List.of(Twin.Kind.L1, Twin.Kind.BOX));
      kinds.addAll(Collections.nCopies(3, Twin.Kind.SHIFTED_BALL));
      kinds.addAll(Collections.nCopies(3, Twin.Kind.HALF_SPACE));
      RandomSum sum = RandomSum.of(random, 4, kinds);
      ConvexSum h = sum.compose();
      double[] v = Sums.gaussian(random, 4, 1);
      ToDoubleFunction<double[]> cost =
          z -> h.value(z) - Vectors.dot(v, z) + Vectors.dot(z, z) / 2e8;
      double[] shorter = Sums.prox(h, 1e3, Arrays.stream(v).map(e -> e * 1e3).toArray());
      double[] z = Sums.prox(h, 1e8, Arrays.stream(v).map(e -> e * 1e8).toArray());
      assertThat(cost.applyAsDouble(z))
          .as(sum.text())
          .isLessThan(cost.applyAsDouble(shorter) + 1e8 * 1e-14);
    }
  }

  @ParameterizedTest
  @EnumSource(Twin.Kind.class)
  void entriesNear1e300GiveNumbers(Twin.Kind kind) {
    Random random = new Random(1);
    Twin twin = kind.around(Sums.filled(6, 0.5), random);
    Placement term = Sums.shaped(Sums.on(twin.function(), 0, 6), twin.rows());
    ConvexSum alone = Sums.sum(6, term);
    ConvexSum inBall = Sums.sum(6, term, Sums.on(Sums.ball(2, 0.5), 0, 6));
    for (double step : STEPS) {
      double[] v = Sums.gaussian(random, 6, 1e300);
      assertThat(Vectors.isFinite(Sums.prox(alone, step, v))).isTrue();
      assertThat(inBall.value(Sums.prox(inBall, step, v))).isFinite();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Sums.INFINITY, -Sums.INFINITY})
  void inputThatIsNotFiniteGivesNan(double bad) {
    for (Random random : SumsTest.seeds(200).toList()) {
      ConvexSum h = RandomSum.of(random, 4, Twin.Kind.values()).composeIfExact();
      if (h != null) {
        double[] v = Sums.prox(h, 1, new double[h.dimension()]);
        int i = random.nextInt(v.length);
        v[i] = bad;
        assertThat(Sums.prox(h, 1, v)[i]).isNaN();
        assertThat(h.value(v)).isNaN();
      }
    }
  }
}
