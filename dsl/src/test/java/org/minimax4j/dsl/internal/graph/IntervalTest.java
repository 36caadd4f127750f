package org.minimax4j.dsl.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.ops.Logistic;
import org.minimax4j.dsl.internal.ops.Power;
import org.minimax4j.dsl.internal.ops.Quotient;
import org.minimax4j.dsl.internal.ops.Transcendental;

class IntervalTest {
  private final Random random = new Random(1);

  private double draw() {
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt(7) - 3;
      case 1 -> random.nextGaussian() * 3;
      default -> random.nextGaussian() * Math.pow(10, random.nextInt(30) - 20);
    };
  }

  private static void assertHolds(Interval interval, BigDecimal exact) {
    assertThat(exact).isBetween(new BigDecimal(interval.low()), new BigDecimal(interval.high()));
    assertThat(interval.high()).isLessThanOrEqualTo(Math.nextUp(interval.low()));
  }

  @Test
  void arithmeticEnclosesTheExactResultWithinOneUlp() {
    for (int i = 0; i < 20_000; i++) {
      double a = draw();
      double b = draw();
      assertHolds(Interval.of(a).plus(Interval.of(b)), new BigDecimal(a).add(new BigDecimal(b)));
      assertHolds(
          Interval.of(a).times(Interval.of(b)), new BigDecimal(a).multiply(new BigDecimal(b)));
      assertHolds(Interval.of(a).square(), new BigDecimal(a).pow(2));
    }
  }

  @Test
  void theEdgesOfTheDoublesStaySound() {
    Interval huge = Interval.of(Double.MAX_VALUE);
    assertThat(huge.plus(huge)).isEqualTo(new Interval(Double.MAX_VALUE, Double.POSITIVE_INFINITY));
    assertThat(huge.times(-2)).isEqualTo(new Interval(Double.NEGATIVE_INFINITY, -Double.MAX_VALUE));
    assertThat(Interval.ENTIRE.times(Interval.ZERO).magnitude()).isZero();
    assertThat(Interval.ENTIRE.minus(Interval.ENTIRE)).isEqualTo(Interval.ENTIRE);
    assertThat(Interval.of(Double.NaN)).isEqualTo(Interval.ENTIRE);
    assertThat(Interval.of(1e-200).square().high()).isPositive();
    assertThat(Interval.of(1e-200).square().low()).isZero();
  }

  static Stream<Elementary> functions() {
    return Stream.of(
            Stream.of(Transcendental.values()),
            Stream.of(Logistic.values()),
            DoubleStream.of(2, 3, 7, 20, -1, -2, 0.5, 1.5, -0.3).mapToObj(Power::new),
            Stream.of(new Affine(-0.3, 2), new Quotient(-3)))
        .flatMap(group -> group.map(Elementary.class::cast));
  }

  private static double value(Elementary function, double t) {
    double[] out = new double[1];
    function.values(new double[] {t}, out);
    return out[0];
  }

  private static double slope(Elementary function, double t) {
    double[] out = new double[1];
    function.chain(new double[] {t}, new double[] {value(function, t)}, new double[] {1}, out);
    return out[0];
  }

  private static void assertInside(Interval interval, double point, double error) {
    if (Double.isFinite(point)) {
      assertThat(point).isBetween(interval.low() - error, interval.high() + error);
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void rangesHoldTheValuesSlopesAndDifferencesOfSlopes(Elementary function) {
    int bounded = 0;
    for (int i = 0; i < 3000; i++) {
      Interval t = Interval.of(draw()).hull(Interval.of(draw()));
      double inside = Math.min(t.high(), t.low() + random.nextDouble() * (t.high() - t.low()));
      for (double at : new double[] {t.low(), inside, t.high()}) {
        assertInside(function.range(t), value(function, at), 0);
        assertInside(function.slope(t), slope(function, at), 4 * Math.ulp(slope(function, at)));
      }
      double first = slope(function, t.low());
      double second = slope(function, inside);
      double width = inside - t.low();
      assertInside(
          function.curvature(t),
          (second - first) / width,
          32 * (Math.ulp(first) + Math.ulp(second)) / width);
      bounded += function.curvature(t).isBounded() ? 1 : 0;
    }
    assertThat(bounded).isGreaterThan(300);
  }
}
