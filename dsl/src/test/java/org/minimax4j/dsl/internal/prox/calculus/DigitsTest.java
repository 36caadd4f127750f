package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.ball;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.box;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.filled;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.mapped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.prox;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.shaped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.sum;
import static org.minimax4j.dsl.internal.prox.calculus.ValueErrorTest.exact;
import static org.minimax4j.solver.internal.Vectors.EPSILON;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.LinearFunction;
import org.minimax4j.dsl.internal.prox.functions.MaxNorm;
import org.minimax4j.dsl.internal.prox.functions.NegativeEntropy;
import org.minimax4j.dsl.internal.prox.functions.NuclearNorm;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;
import org.minimax4j.dsl.internal.prox.separable.L1Box;
import org.minimax4j.dsl.internal.prox.sets.Ball;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.SecondOrderCone;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.internal.Vectors;

/** Results that must hold to the last digits, and tolerances that must be no wider than those. */
class DigitsTest {
  private static BigDecimal exactSum(double[] a, int power) {
    return Arrays.stream(a)
        .mapToObj(entry -> new BigDecimal(entry).pow(power))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0x1p-700, 1, 0x1p700})
  void theNormOfALongVectorDoesNotDrift(double unit) {
    double norm = exactSum(filled(5000, 0.1), 2).sqrt(MathContext.DECIMAL128).doubleValue() * unit;
    assertThat(new Ball(0).excess(filled(5000, 0.1 * unit), new Scratch()))
        .isCloseTo(norm, within(Math.ulp(norm)));
  }

  @Test
  void aProjectionOnTheSimplexAddsUpAndKeepsItsZeros() {
    for (Random random : SumsTest.seeds(10).toList()) {
      double[] v = random.doubles(600, 0, 1e-4).toArray();
      Arrays.fill(v, 0, 300, -1);
      v[599] = 0.9;
      double[] z = prox(sum(600, new Simplex(1)), 1, v);
      assertThat(exactSum(z, 1).doubleValue()).isCloseTo(1, within(EPSILON));
      assertThat(Arrays.copyOf(z, 300)).containsOnly(0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0x1p-30, 1, 0x1p30})
  void onlyAPointWithinRoundingOfTheSimplexIsLeftAlone(double total) {
    ConvexSum h = sum(4, new Simplex(total));
    double[] on = of(1e-20 * total, 0.3 * total, 0.7 * total, 0);
    assertThat(prox(h, 1, on)).isEqualTo(on);
    double[] off = of(0.25 * total, 0.25 * total, 0.25 * total, (0.25 + 0x1p-48) * total);
    assertThat(exactSum(prox(h, 1, off), 1).doubleValue()).isEqualTo(total);
  }

  /** Each u is on its set's boundary, and moving its first entry up leaves the set. */
  @ParameterizedTest
  @ValueSource(doubles = {0x1p-30, 1, 0x1p30})
  void aSetAllowsAFewRoundingsOfItsArgumentAndItsShift(double size) {
    Map<ConvexSet, double[]> boundaries =
        Map.of(
            new Ball(5 * size), of(4 * size, 3 * size),
            new L1Ball(7 * size), of(4 * size, -3 * size),
            new Plane(of(1, 1), 7 * size, false), of(4 * size, 3 * size),
            new SecondOrderCone(), of(4 * size, 4 * size));
    boundaries.forEach(
        (set, u) -> {
          for (double shift : of(0, 1e6 * size)) {
            double rounding = Math.ulp(u[0] + shift);
            assertThat(set.value(of(u[0] + 4 * rounding, u[1]), of(shift, 0), new Scratch()))
                .as("%s", set)
                .isZero();
            assertThat(set.value(of(u[0] + 100 * rounding, u[1]), of(shift, 0), new Scratch()))
                .as("%s", set)
                .isInfinite();
          }
        });
  }

  @Test
  void aSetAllowsForUnderflow() {
    assertThat(sum(2, Plane.hyperplane(of(1, 1), 0)).value(of(Double.MIN_VALUE, 0))).isZero();
  }

  /** The domain is z >= 1e6, and the user's own test of it is strict. */
  @Test
  void aUsersDomainAllowsAFewRoundingsOfItsShift() {
    ConvexSum h = sum(1, on(new UserTerm(new Twin.Cube(1)), 0, 1).withShift(of(-1e6)));
    assertThat(h.value(of(Math.nextDown(1e6)))).isZero();
    assertThat(h.value(of(1e6 - 100 * Math.ulp(1e6)))).isInfinite();
  }

  @Test
  void aBallKeepsItsPointsWhenItsCentreIsRounded() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double center = random.nextGaussian();
      double shift = random.nextGaussian();
      ConvexTerm tiny = ball(1e-30, center, 0);
      Placement moved = tiny.reduce(on(tiny, 0, 2).withShift(of(shift, 0))).get(0);
      double rounding = Math.abs(exactSum(of(shift, -center, -moved.shift()[0]), 1).doubleValue());
      assertThat(((Ball) moved.function()).radius()).isBetween(rounding, rounding + 2e-30);
    }
  }

  /** Where the result is at least the step, it is as well conditioned as the input. */
  @Test
  void entropyIsRightToTheLastDigit() {
    for (double v : of(1e-300, 3, 1e300)) {
      for (double ratio : of(1e3, 1e4, 1e17, 1.1e18, 1e19)) {
        double step = v / ratio;
        double z = new NegativeEntropy().prox(v, step);
        Dfp u = exact(z);
        Dfp residual = u.subtract(exact(v)).add(exact(step).multiply(DfpMath.log(u).add(1)));
        assertThat(residual.divide(exact(Math.ulp(Math.max(v, z)))).toDouble())
            .as("v %s, step %s", v, step)
            .isBetween(-1.0, 1.0);
      }
    }
  }

  @Test
  void homogeneousTermsWorkInAnyUnit() {
    double[] v = {3, -1, 0.5, 2};
    for (Placement term :
        List.of(
            on(new L2Norm(), 0, 4),
            on(new MaxNorm(), 0, 4),
            on(new TotalVariation(), 0, 4),
            shaped(on(new NuclearNorm(), 0, 4), 2))) {
      ConvexSum h = sum(4, term);
      for (double unit : of(0x1p-700, 0x1p700)) {
        double[] z = prox(h, 0.5 * unit, Arrays.stream(v).map(entry -> entry * unit).toArray());
        Vectors.scale(1 / unit, z, z);
        assertThat(z).containsExactly(prox(h, 0.5, v), within(1e-14));
      }
    }
  }

  @Test
  void aQuadraticTakesStepsWhoseProductOrReciprocalOverflows() {
    ConvexSum stiff = sum(1, on(new SumOfSquares(), 0, 1).withShift(of(-3)).withWeight(1e100));
    assertThat(prox(stiff, 1e300, 7)).containsExactly(of(3), within(1e-15));
    ConvexSum steep = sum(1, new LinearFunction(of(0x1p1000)), new SumOfSquares());
    assertThat(prox(steep, 0x1p-1030, 0)).containsExactly(-0x1p-30);
  }

  /** A negative zero would show in printed solutions and bounds. */
  @Test
  void zerosHaveNoSign() {
    Placement flipped = mapped(on(new L2Norm(), 0, 2), of(-1, -1), of(0, 0));
    assertThat(prox(sum(2, flipped), 1, 0.1, -0.1)).isEqualTo(of(0, 0));
    assertThat(prox(sum(2, new L1Ball(1)), 1, 5, -1)).isEqualTo(of(1, 0));
    assertThat(of(L1Box.shrink(-0.0, 0, 0), L1Box.shrink(-1, 2, -0.0))).isEqualTo(of(0, 0));
    assertThat(of(sum(1, box(-1, -0.0)).high(0))).isEqualTo(of(0));
  }

  /** The cube's slope at 1e28 is so large that even a tiny step moves that entry. */
  @Test
  void aUsersDomainAllowsForRoundingBesideASteepEntry() {
    ConvexSum h = sum(2, on(new UserTerm(new Twin.Cube(2)), 0, 2).withShift(of(-1, 0)));
    assertThat(h.value(of(Math.nextDown(1.0), 1e28))).isCloseTo(1e84, withinPercentage(1e-12));
  }
}
