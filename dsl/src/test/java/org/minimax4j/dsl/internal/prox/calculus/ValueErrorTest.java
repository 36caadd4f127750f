package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.ball;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.filled;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.mapped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.shaped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.sum;
import static org.minimax4j.solver.internal.Vectors.EPSILON;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.Hinge;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.LogBarrier;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.NegativeEntropy;
import org.minimax4j.dsl.internal.prox.functions.NuclearNorm;
import org.minimax4j.dsl.internal.prox.functions.PositiveParts;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;

/** The bound on a value's rounding must cover 50-digit arithmetic, and not be far above it. */
class ValueErrorTest {
  private static final DfpField DIGITS = new DfpField(50);

  /** How far the bound may exceed what one rounding of each number does to the value. */
  private static final double GENEROSITY = 256;

  static Dfp exact(double x) {
    return DIGITS.newDfp(new BigDecimal(x, new MathContext(50)).toString());
  }

  private static Dfp entropy(Dfp u) {
    return u.strictlyPositive() ? u.multiply(DfpMath.log(u)) : DIGITS.getZero();
  }

  private static Dfp squares(Dfp... u) {
    return Arrays.stream(u).map(entry -> entry.multiply(entry)).reduce(Dfp::add).orElseThrow();
  }

  private static Dfp[] argument(Placement term, double[] z) {
    Dfp[] u = new Dfp[z.length];
    Arrays.setAll(u, k -> exact(term.scale()[k]).multiply(exact(z[k])).add(exact(term.shift()[k])));
    return u;
  }

  /** Places a term so that its argument at z is about u, after some digits have cancelled. */
  private static Placement near(ConvexTerm family, double[] u, double[] z, Random random) {
    double scale = random.nextBoolean() ? 1 : random.nextDouble(0.5, 2);
    double[] shift = new double[u.length];
    Arrays.setAll(shift, k -> u[k] - scale * z[k]);
    return mapped(on(family, 0, u.length), filled(u.length, scale), shift)
        .withWeight(Math.pow(10, random.nextInt(-6, 7)));
  }

  private static void assertCovers(Placement term, double[] z, Dfp value, double oneRounding) {
    ConvexSum h = sum(z.length, term);
    Dfp error = exact(term.weight()).multiply(value).subtract(exact(h.value(z))).abs();
    assertThat(h.valueError(z))
        .as("%s at %s", term.function(), Arrays.toString(Sums.argument(term, z)))
        .isBetween(error.toDouble(), GENEROSITY * term.weight() * oneRounding);
  }

  private static void assertCoversScalar(
      ConvexTerm family, UnaryOperator<Dfp> h, double... arguments) {
    Random random = new Random(1);
    for (double target : arguments) {
      for (int trial = 0; trial < 8; trial++) {
        boolean plain = trial == 0;
        double[] z = plain ? of(target) : Sums.gaussian(random, 1, 1e6);
        Placement term = plain ? on(family, 0, 1) : near(family, of(target), z, random);
        Dfp u = argument(term, z)[0];
        Dfp value = h.apply(u);
        Dfp moved = h.apply(u.add(EPSILON * Math.abs(z[0]))).subtract(value).abs();
        assertCovers(term, z, value, moved.toDouble() + EPSILON * value.abs().toDouble());
      }
    }
  }

  @Test
  void coordinatewiseTerms() {
    assertCoversScalar(new L1Norm(), Dfp::abs, -2, 0, 0.3);
    assertCoversScalar(new SumOfSquares(), ValueErrorTest::squares, -2, 0.3);
    assertCoversScalar(new LogBarrier(), u -> DfpMath.log(u).negate(), 1e-6, 0.3, 40);
    assertCoversScalar(new NegativeEntropy(), ValueErrorTest::entropy, 0, 1e-9, 1e-6, 40);
  }

  @Test
  void anArgumentWithinRoundingOfACornerMayLieOnEitherSide() {
    for (double side : of(1, -1)) {
      ConvexSum h = sum(1, mapped(on(new PositiveParts(), 0, 1), of(3), of(-1)));
      assertThat(h.valueError(of(1 / 3.0 + side * Math.ulp(1 / 3.0)))).isBetween(1e-16, 1e-14);
      ConvexSum mirrored = sum(1, mapped(on(new Hinge(), 0, 1), of(3), of(0)));
      assertThat(mirrored.valueError(of(1 / 3.0 + side * Math.ulp(0.5)))).isBetween(1e-16, 1e-14);
    }
  }

  @Test
  void aBarrierWithinRoundingOfItsPoleHasNoBound() {
    ConvexSum h = sum(1, on(new LogBarrier(), 0, 1).withShift(of(-1)));
    assertThat(h.value(of(Math.nextUp(1.0)))).isFinite();
    assertThat(h.valueError(of(Math.nextUp(1.0)))).isInfinite();
  }

  /** Without a scale or a shift the argument is exact, however steep the term is. */
  @Test
  void anExactArgumentAddsNothing() {
    assertThat(sum(1, new LogBarrier()).valueError(of(1))).isZero();
  }

  private static void assertCoversJoint(ConvexTerm family, int rows, Function<Dfp[], Dfp> h) {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] z = Sums.gaussian(random, 4, 1e6);
      boolean plain = trial % 2 == 0;
      Placement term =
          plain ? on(family, 0, 4) : near(family, Sums.gaussian(random, 4, 1), z, random);
      assertCovers(shaped(term, rows), z, h.apply(argument(term, z)), 2 * EPSILON * Twin.norm(z));
    }
  }

  @Test
  void jointTerms() {
    assertCoversJoint(new L2Norm(), 1, u -> squares(u).sqrt());
    assertCoversJoint(
        new MaxEntry(), 1, u -> Collections.max(List.of(u), (a, b) -> a.greaterThan(b) ? 1 : -1));
    assertCoversJoint(
        new TotalVariation(),
        1,
        u ->
            u[1].subtract(u[0])
                .abs()
                .add(u[2].subtract(u[1]).abs())
                .add(u[3].subtract(u[2]).abs()));
    // The singular values of a 2 x 2 matrix have squares that add up to Σ u², and product |det|.
    assertCoversJoint(
        new NuclearNorm(),
        2,
        u ->
            squares(u)
                .add(u[0].multiply(u[3]).subtract(u[1].multiply(u[2])).abs().multiply(2))
                .sqrt());
  }

  /** An alternating error of norm 1 in n entries varies by {@code 2 (n - 1)/√n}. */
  @Test
  void totalVariationsSensitivityIsSharp() {
    assertThat(new TotalVariation().sensitivity(100)).isBetween(19.8, 20.0);
  }

  /** After a first term of 1, every term of half a rounding unit is lost whole. */
  @Test
  void aLongSumMayLoseARoundingOnEveryTerm() {
    double[] z = filled(1001, EPSILON / 2);
    z[0] = 1;
    for (double weight : of(0x1p-20, 0x1p20)) {
      ConvexSum h = sum(z.length, on(new PositiveParts(), 0, z.length).withWeight(weight));
      assertThat(h.value(z)).isEqualTo(weight);
      assertThat(h.valueError(z) / weight).isBetween(500 * EPSILON, 2000 * EPSILON);
    }
    SumError inside = new SumError();
    inside.add(4, 1000, 0);
    assertThat(inside.get() / 4).isBetween(500 * EPSILON, 2000 * EPSILON);
  }

  @Test
  void termsThatUnderflowLoseUpToTheLeastDoubleEach() {
    ConvexSum h = sum(10, on(new PositiveParts(), 0, 10).withWeight(0.5));
    double[] z = filled(10, 3 * Double.MIN_VALUE);
    assertThat(h.value(z)).as("for an exact 15").isEqualTo(20 * Double.MIN_VALUE);
    assertThat(h.valueError(z)).isBetween(5 * Double.MIN_VALUE, 20 * Double.MIN_VALUE);
  }

  @Test
  void setsAndZerosAreExact() {
    assertThat(sum(2, ball(1), new L1Norm()).valueError(of(0, 0))).isZero();
  }
}
