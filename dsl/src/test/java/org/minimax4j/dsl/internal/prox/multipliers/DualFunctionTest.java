package org.minimax4j.dsl.internal.prox.multipliers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.INFINITY;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.ball;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.dual;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.free;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.halfSpace;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.calculus.Sums;
import org.minimax4j.dsl.internal.prox.separable.GeneralSeparableSum;
import org.minimax4j.dsl.internal.prox.separable.PiecewiseQuadratic;
import org.minimax4j.dsl.internal.prox.separable.ScalarDomain;
import org.minimax4j.dsl.internal.prox.separable.ScalarSum;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.dsl.internal.prox.separable.Summand;
import org.minimax4j.solver.internal.Vectors;

/** The derivatives of the dual of a half-space and a ball, against those of its closed form. */
class DualFunctionTest {
  private static final double[] V = {3, -2, 9};
  private static final double[] NORMAL = {1, 2, -1.5};
  private static final double[] CENTER = {0.5, 0.25, -1};
  private static final double[] M = {0.3, 0.7};
  private static final SmoothMultiplier[] SETS = {halfSpace(3, 0, NORMAL, 0.5), ball(2, CENTER)};

  /** {@code z0²/2 + 3 z1²/2} with {@code z2 <= 1}, a bound that holds z2 near M. */
  private static final SeparableSum RIDGES =
      new GeneralSeparableSum(
          new ScalarSum[] {ridge(0.5), ridge(1.5), ScalarSum.absolute(0, 0, -INFINITY, 1)});

  private static ScalarSum ridge(double weight) {
    return new ScalarSum(
        List.of(new Summand(PiecewiseQuadratic.SQUARE, weight, 1, 0)),
        ScalarDomain.closed(-INFINITY, INFINITY));
  }

  private static double pulled(double[] m, int i) {
    return V[i] - m[0] * NORMAL[i] + m[1] * CENTER[i];
  }

  private static double[] ridgesGradient(double[] m) {
    return constraints(of(pulled(m, 0) / (2 + m[1]), pulled(m, 1) / (4 + m[1]), 1));
  }

  private static double[] levelGradient(double[] m) {
    double sum = pulled(m, 0) + pulled(m, 1) + pulled(m, 2);
    return constraints(Sums.filled(3, sum / 3 / (1 + m[1])));
  }

  private static double[] constraints(double[] z) {
    return of(Vectors.dot(NORMAL, z) - 0.5, (Math.pow(Vectors.distance(z, CENTER), 2) - 4) / 2);
  }

  /** Returns how fast a gradient falls as the multipliers move from M. */
  private static double[] fall(UnaryOperator<double[]> gradient, double... change) {
    double h = 1e-5;
    double[] behind = gradient.apply(of(M[0] - h * change[0], M[1] - h * change[1]));
    double[] ahead = gradient.apply(of(M[0] + h * change[0], M[1] + h * change[1]));
    return of((behind[0] - ahead[0]) / (2 * h), (behind[1] - ahead[1]) / (2 * h));
  }

  private static double[] product(DualFunction dual, double[] diagonal, double... change) {
    double[] product = new double[change.length];
    dual.multiply(change, diagonal, product);
    return product;
  }

  @Test
  void theGradientIsTheConstraintValues() {
    assertThat(dual(RIDGES, V, M, SETS).gradient())
        .containsExactly(ridgesGradient(M), within(1e-14));
    assertThat(dual(Parts.level(), V, M, SETS).gradient())
        .containsExactly(levelGradient(M), within(1e-14));
  }

  @Test
  void productsAreDerivativesOfTheGradient() {
    DualFunction separable = dual(RIDGES, V, M, SETS);
    DualFunction tied = dual(Parts.level(), V, M, SETS);
    assertThat(separable.isSeparable()).isTrue();
    assertThat(tied.isSeparable()).isFalse();
    for (double[] change : List.of(of(1, 0), of(0, 1), of(-0.4, 0.9), of(0, 0))) {
      assertThat(product(separable, of(1, 1), change))
          .containsExactly(fall(DualFunctionTest::ridgesGradient, change), within(1e-6));
      assertThat(product(tied, of(1, 1), change))
          .containsExactly(fall(DualFunctionTest::levelGradient, change), within(1e-6));
    }
    assertThat(product(separable, of(1, 0), 1, 0)[1]).isZero();
  }

  @Test
  void complianceIsTheDiagonalOfASeparableRest() {
    DualFunction dual = dual(RIDGES, V, M, SETS);
    assertThat(dual.dualCurvature(SETS[0]))
        .isCloseTo(fall(DualFunctionTest::ridgesGradient, 1, 0)[0], within(1e-6));
    assertThat(dual.dualCurvature(SETS[1]))
        .isCloseTo(fall(DualFunctionTest::ridgesGradient, 0, 1)[1], within(1e-6));
  }

  /** A tied rest may follow a set's normal in full, and a stuck one will once it comes loose. */
  @Test
  void otherwiseComplianceIsThatOfTheSetAlone() {
    double alone = Vectors.dot(NORMAL, NORMAL) / (1 + M[1]);
    assertThat(dual(Parts.level(), V, M, SETS).dualCurvature(SETS[0]))
        .isCloseTo(alone, within(1e-14));
    assertThat(dual(Parts.within(3, 0, 0), V, M, SETS).dualCurvature(SETS[0]))
        .isCloseTo(alone, within(1e-14));
  }

  @Test
  void aCoordinateAtZeroIsSeenToFollow() {
    SmoothMultiplier plane = halfSpace(2, 0, of(3, 4), 1);
    assertThat(dual(free(2), of(0, 5), of(0), plane).dualCurvature(plane)).isEqualTo(25);
  }

  /** Two copies of one set have a singular Hessian, so all that is left is the damping. */
  @Test
  void dampingIsJustAboveTheErrorOfAProduct() {
    SmoothMultiplier[] twice = {SETS[0], SETS[0]};
    for (double size : of(1e-30, 1, 1e30)) {
      double[] v = Arrays.stream(V).map(entry -> size * entry).toArray();
      double[] separable = product(dual(free(3), v, of(0, 0), twice), of(1e3, 1e3), 1e3, -1e3);
      double[] tied = product(dual(Parts.level(), v, of(0, 0), twice), of(1e3, 1e3), 1e3, -1e3);
      assertThat(separable[0] / 1e6).isBetween(Vectors.EPSILON, 1e-12);
      assertThat(tied[0] / 1e6).isBetween(Math.sqrt(Vectors.EPSILON), 1e-6);
    }
  }

  /** The level 1 is the mean of entries near 1e8, and so is known to eight digits fewer. */
  @Test
  void dampingGrowsWhereTheRestCancels() {
    DualFunction dual = dual(Parts.level(), of(1e8, -1e8, 3), of(0, 0), SETS[0], SETS[0]);
    assertThat(product(dual, of(1, 1), 1, -1)[0]).isBetween(1e-4, 1e-2);
  }

  @Test
  void noiseIsAFewRoundingsOfTheLargestNumberInPlay() {
    SmoothMultiplier[] opposed = {halfSpace(1, 0, of(4), 0), halfSpace(1, 0, of(-4), 0)};
    assertThat(dual(free(1), of(1e3), of(0, 0), opposed).noise() / Math.ulp(1e3))
        .isBetween(1.0, 16.0);
    assertThat(dual(free(1), of(1), of(1e9, 1e9), opposed).noise() / Math.ulp(4e9))
        .as("pushes that cancel")
        .isBetween(1.0, 16.0);
    assertThat(dual(Parts.within(1, -1, 1), of(1e9), of(0, 0), opposed).noise() / Math.ulp(1.0))
        .as("a coordinate at its bound")
        .isBetween(1.0, 16.0);
  }

  @Test
  void nearMeansWithinHalfTheDigitsOfThePoint() {
    SmoothMultiplier plane = halfSpace(1, 0, of(1), 0);
    assertThat(dual(free(1), of(1e6), of(1e-3), plane).isNear()).isTrue();
    assertThat(dual(free(1), of(1e6), of(1), plane).isNear()).isFalse();
  }

  @Test
  void reachCountsThePointItsMoveAndThePlanesButNotTheBalls() {
    SmoothMultiplier[] sets = {halfSpace(2, 0, of(1, 0), -100), ball(1, 0, 1e4)};
    assertThat(dual(free(2), of(3, 4), of(0, 0), sets).dataScale()).isEqualTo(103 + 5);
    assertThat(dual(Parts.within(2, 0, 0), of(300, 400), of(0, 0), sets).dataScale())
        .isEqualTo(500);
  }

  @Test
  void aFarBallStartsWithAboutItsMultiplier() {
    assertThat(dual(free(2), of(3e200, 4e200), of(), ball(2, 0, 0)).multipliers()[0])
        .isCloseTo(2.5e200, withinPercentage(1e-9));
    assertThat(dual(free(2), of(30, 40), of(), ball(2, 0, 0)).multipliers()).containsExactly(0);
  }

  @Test
  void manyFarBallsDoNotOverflowTheMetric() {
    SmoothMultiplier[] balls = new SmoothMultiplier[600];
    Arrays.fill(balls, ball(1e-10, 0, 0));
    assertThat(Vectors.sum(dual(free(2), of(1e300, 0), of(), balls).multipliers())).isFinite();
  }

  /** At the multiplier 3 the half-space is met with equality. */
  @Test
  void onlyAFewRoundingsAreLetPassForOptimal() {
    SmoothMultiplier[] sets = {halfSpace(2, 0, of(1e3, 0), 1e9), halfSpace(2, 0, of(0, 1), 1)};
    double[] v = {1e6 + 3e3, 0};
    for (double side : of(1, -1)) {
      assertThat(dual(free(2), v, of(3 + side * 1e-11), sets).isOptimalToRounding()).isTrue();
      assertThat(dual(free(2), v, of(3 + side * 1e-9), sets).isOptimalToRounding()).isFalse();
    }
  }
}
