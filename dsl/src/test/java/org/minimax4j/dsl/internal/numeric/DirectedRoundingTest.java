package org.minimax4j.dsl.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.math.BigDecimal;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class DirectedRoundingTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private final Random random = new Random(1);

  private static BigDecimal exact(double a) {
    return new BigDecimal(a);
  }

  /** Asserts that x is the least double with f(x) at or above a bound, give or take some. */
  private static void assertLeast(
      double x, UnaryOperator<BigDecimal> f, BigDecimal bound, boolean spare) {
    if (x != INFINITY) {
      assertThat(f.apply(exact(x))).isGreaterThanOrEqualTo(bound);
    }
    double below = Math.nextDown(spare ? Math.nextDown(x) : x);
    if (below != -INFINITY) {
      assertThat(f.apply(exact(below))).isLessThan(bound);
    }
  }

  private static void assertAll(double a, double b) {
    double size = Math.abs(b);
    assertLeast(sumUp(a, b), x -> x, exact(a).add(exact(b)), false);
    assertLeast(productUp(a, b), x -> x, exact(a).multiply(exact(b)), Math.abs(a * b) < 1e-280);
    assertLeast(quotientUp(a, size), x -> x.multiply(exact(size)), exact(a), Math.abs(a) < 1e-280);
    assertLeast(sqrtUp(size), x -> x.pow(2), exact(size), size < 1e-280);
  }

  @Test
  void ordinaryResultsAreTheLeastDoubleThatIsNotBelow() {
    for (int trial = 0; trial < 2500; trial++) {
      assertAll(random.nextGaussian(), random.nextGaussian());
      assertAll(1 + random.nextInt(50), 1 + random.nextInt(9));
    }
  }

  @Test
  void resultsThatOverflowOrUnderflowAreStillBounds() {
    for (int trial = 0; trial < 5000; trial++) {
      assertAll(anyMagnitude(), anyMagnitude());
    }
  }

  private double anyMagnitude() {
    return Math.scalb(
        (random.nextBoolean() ? 1 : -1) * (1 + random.nextDouble()), random.nextInt(-1074, 1024));
  }

  @Test
  void underflowKeepsTheSign() {
    assertThat(productUp(1e-200, 1e-200)).isPositive();
    assertThat(productUp(-1e-200, 1e-200)).isZero();
  }

  @Test
  void onlyAnInfiniteOperandGivesMinusInfinity() {
    assertThat(sumUp(-1e308, -1e308)).isEqualTo(-Double.MAX_VALUE);
    assertThat(productUp(-1e308, 2)).isEqualTo(-Double.MAX_VALUE);
    assertThat(sumUp(-INFINITY, 1)).isEqualTo(-INFINITY);
    assertThat(productUp(-INFINITY, 2)).isEqualTo(-INFINITY);
    assertThat(productUp(INFINITY, 0)).isZero();
    assertThat(sumUp(INFINITY, -INFINITY)).isNaN();
  }
}
