package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.INFINITY;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.ball;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.box;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.sum;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.ElasticNet;
import org.minimax4j.dsl.internal.prox.functions.Hinge;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.LogBarrier;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.NegativeEntropy;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.CappedSimplex;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.SecondOrderCone;
import org.minimax4j.dsl.internal.prox.sets.Simplex;

/** What a sum tells the compiler about itself must be true, and tight in the common cases. */
class FactsTest {
  private static void assertExtent(ConvexSum h, double low, double high, double radius) {
    assertThat(of(h.low(0), h.high(0), h.radius(0, h.dimension())))
        .containsExactly(low, high, radius);
  }

  @Test
  void boundsAreTight() {
    assertExtent(sum(5, new Simplex(0.7)), 0, 0.7, 0.7);
    assertExtent(sum(8, new CappedSimplex(1, 0.25)), 0, 0.25, 0.5);
    assertExtent(sum(5, ball(0.3), new L1Norm()), -0.3, 0.3, 0.3);
    assertExtent(sum(2, ball(1, 3, 4)), 2, 4, 6);
    assertExtent(sum(5, new L1Ball(2)), -2, 2, 2);
    assertExtent(sum(4, box(-2, 1)), -2, 1, 4);
    assertExtent(sum(4, box(0, 0.25), ball(1)), 0, 0.25, 0.5);
    assertExtent(sum(2, new LogBarrier()), 0, INFINITY, INFINITY);
    assertExtent(sum(2, new NegativeEntropy()), 0, INFINITY, INFINITY);
    assertExtent(sum(2, Box.NONNEGATIVE, Plane.halfSpace(of(1, 2), 3)), 0, 3, 3);
    assertExtent(sum(2, new TotalVariation()), -INFINITY, INFINITY, INFINITY);
  }

  @Test
  void oneWideBallBoundsTheNormBetterThanManySmallOnes() {
    List<Placement> balls = new ArrayList<>(List.of(on(ball(2), 0, 16)));
    IntStream.range(0, 8).forEach(pair -> balls.add(on(ball(1.5), 2 * pair, 2 * pair + 2)));
    assertThat(Composer.compose(16, balls).radius(0, 16)).isEqualTo(2);
  }

  @Test
  void aConeUnderACeilingReachesItsRim() {
    ConvexSum h = sum(9, on(new SecondOrderCone(), 0, 9), on(ball(1, 1), 8, 9));
    assertThat(h.radius(0, 9)).isBetween(Math.sqrt(8), 4.0);
  }

  @Test
  void rowsAreBlocksWithTheirOwnRadius() {
    ConvexSum rows =
        Composer.compose(
            13, IntStream.range(0, 4).mapToObj(r -> on(ball(0.5), 3 * r, 3 * r + 3)).toList());
    assertThat(rows.radius(0, 12)).isEqualTo(1);
    assertThat(rows.radius(4, 6)).isEqualTo(0.5);
    assertThat(rows.radius(0, 13)).isEqualTo(INFINITY);
    assertThat(IntStream.of(0, 2, 3, 11, 12).map(rows::block)).containsExactly(0, 0, 3, 9, 12);
  }

  @Test
  void kinkDescribesOneAbsoluteValueOnly() {
    Placement scaled = Sums.mapped(on(new L1Norm(), 0, 1), of(-2), of(6)).withWeight(0.25);
    assertThat(sum(1, scaled, scaled).kink(0)).isEqualTo(new ConvexSum.Kink(1, 3));
    assertThat(sum(1, ball(2)).kink(0)).isEqualTo(new ConvexSum.Kink(0, 0));
    assertThat(sum(1, scaled, on(new L1Norm(), 0, 1)).kink(0)).isNull();
    assertThat(sum(1, new Hinge()).kink(0)).isNull();
    assertThat(sum(2, ball(1)).kink(0)).isNull();
  }

  @Test
  void strongConvexityIsTightAndRoundedDown() {
    assertThat(sum(2, new ElasticNet(1, 3), ball(1)).strongConvexity()).isBetween(6 - 1e-13, 6.0);
    assertThat(sum(3, new NegativeEntropy(), new Simplex(2)).strongConvexity())
        .isBetween(0.5 - 1e-14, 0.5);
    assertThat(sum(3, new LogBarrier(), box(0, 2)).strongConvexity()).isBetween(0.25 - 1e-14, 0.25);
    assertThat(sum(1, Sums.mapped(on(new SumOfSquares(), 0, 1), of(-3), of(1))).strongConvexity())
        .isBetween(18 - 1e-13, 18.0);
    assertThat(sum(2, on(new SumOfSquares(), 0, 1)).strongConvexity()).isZero();
    assertThat(sum(2, new NegativeEntropy()).strongConvexity()).isZero();
  }

  @Test
  void blocksAddUpToTheSum() {
    for (Random random : SumsTest.seeds(500).toList()) {
      ConvexSum h = RandomSum.of(random, 3, Twin.Kind.values()).composeIfExact();
      if (h == null) {
        continue;
      }
      double[] v = Sums.gaussian(random, h.dimension(), 2);
      double[] z = Sums.prox(h, 0.7, v);
      double total = 0;
      for (int side = 0; side < 2; side++) {
        int parity = side;
        int[] at = IntStream.range(0, v.length).filter(i -> h.block(i) % 2 == parity).toArray();
        ConvexSum part = h.restrict(at);
        double[] own = Sums.prox(part, 0.7, Arrays.stream(at).mapToDouble(i -> v[i]).toArray());
        assertThat(own)
            .containsExactly(Arrays.stream(at).mapToDouble(i -> z[i]).toArray(), within(1e-14));
        total += part.value(own);
      }
      assertThat(total).isCloseTo(h.value(z), within(1e-12));
    }
  }

  @Test
  void valueErrorCoversTheExactValue() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      double[] z = Sums.gaussian(random, 4, 1e6);
      double[] scale = Sums.filled(4, random.nextGaussian());
      double[] shift = new double[4];
      Arrays.setAll(shift, k -> random.nextGaussian() - scale[k] * z[k]);
      List<BigDecimal> u =
          IntStream.range(0, 4)
              .mapToObj(k -> exact(scale[k]).multiply(exact(z[k])).add(exact(shift[k])))
              .toList();
      Map<ConvexTerm, BigDecimal> values =
          Map.of(
              new L1Norm(), u.stream().map(BigDecimal::abs).reduce(BigDecimal::add).orElseThrow(),
              new SumOfSquares(),
                  u.stream().map(e -> e.pow(2)).reduce(BigDecimal::add).orElseThrow(),
              new MaxEntry(), Collections.max(u));
      values.forEach(
          (family, value) -> {
            ConvexSum h = sum(4, Sums.mapped(on(family, 0, 4), scale, shift));
            assertThat(h.valueError(z))
                .isBetween(value.subtract(exact(h.value(z))).abs().doubleValue(), 1e-6);
          });
    }
  }

  private static BigDecimal exact(double x) {
    return new BigDecimal(x);
  }
}
