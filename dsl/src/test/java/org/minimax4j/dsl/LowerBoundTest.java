package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.constant;
import static org.minimax4j.dsl.Terms.cos;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.exp;
import static org.minimax4j.dsl.Terms.huber;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.l2Norm;
import static org.minimax4j.dsl.Terms.lInfNorm;
import static org.minimax4j.dsl.Terms.logSumExp;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.negativeEntropy;
import static org.minimax4j.dsl.Terms.nonnegative;
import static org.minimax4j.dsl.Terms.simplex;
import static org.minimax4j.dsl.Terms.sin;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;
import static org.minimax4j.dsl.Terms.totalVariation;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.minimax4j.solver.internal.structure.ConvexityOracle;

/** The proofs of convexity, and the lower bound against optima in closed form. */
class LowerBoundTest {
  private static final double[][] GAME = {{1, 2}, {3, 1}};
  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final Variable x = Variable.scalar("x");
  private final Variable y = Variable.scalar("y");
  private final Variable u = Variable.vector("u", 2);
  private final Variable v = Variable.vector("v", 2);
  private final Minimax scalars = Minimax.minimize(x).maximize(y);
  private final Minimax plane = Minimax.minimize(u);
  private final Minimax game =
      plane.maximize(v).plus(dot(u, matmul(GAME, v))).subjectTo(simplex(u), simplex(v));

  private static ConvexityOracle oracle(Minimax model) {
    return (ConvexityOracle) model.compile().oracle();
  }

  private static String flags(Minimax model) {
    ConvexityOracle oracle = oracle(model);
    return (oracle.isAffineInX() ? "affine" : oracle.isConvexInX() ? "convex" : "neither")
        + " "
        + (oracle.isAffineInY() ? "affine" : oracle.isConcaveInY() ? "concave" : "neither");
  }

  private static double bound(Minimax model, double... at) {
    return oracle(model).lowerBound(at, List.of(), new double[0], () -> {});
  }

  private static double bound(Minimax model, double[] at, double... inner) {
    return oracle(model).lowerBound(at, List.of(inner), new double[] {1}, () -> {});
  }

  /** The optimum as a double may itself be an ulp below the true one. */
  private static void assertTight(double bound, double optimum) {
    assertThat(bound).isBetween(optimum - 2e-9 * Math.abs(optimum), Math.nextUp(optimum));
  }

  @Test
  void theFlagsFollowTheFormula() {
    assertThat(flags(game)).isEqualTo("affine affine");
    assertThat(flags(plane.plus(logSumExp(matmul(GAME, u))))).isEqualTo("convex affine");
    assertThat(flags(scalars.plus(y.plus(1).dividedBy(3).times(sin(x)))))
        .isEqualTo("neither affine");
    assertThat(flags(scalars.plus(x.times(y)).minus(exp(y)))).isEqualTo("affine concave");
    assertThat(flags(scalars.plus(x.times(y).times(y)))).isEqualTo("affine neither");
    assertThat(flags(plane.plus(u.get(0).times(u.get(1))))).isEqualTo("neither affine");
    Minimax lagrangian = scalars.plus(y.times(x.pow(2).minus(1)));
    assertThat(flags(lagrangian)).isEqualTo("neither affine");
    assertThat(flags(lagrangian.subjectTo(nonnegative(y)))).isEqualTo("convex affine");
    assertThat(flags(scalars.plus(sin(x)).plus(x.pow(2)))).isEqualTo("convex affine");
    assertThat(flags(scalars.plus(3, sin(x)).plus(x.pow(2)))).isEqualTo("neither affine");
    assertThat(flags(scalars.plus(x.pow(-1)).subjectTo(box(x, -1, 2)))).isEqualTo("neither affine");
  }

  @Test
  void aGameIsBoundedByTheBestReplyToAnyMixture() {
    assertTight(bound(game, new double[] {2 / 3.0, 1 / 3.0}, 1 / 3.0, 2 / 3.0), 5 / 3.0);
    assertTight(bound(game, new double[] {0, 1}, 0.5, 0.5), 1.5);
    List<double[]> pure = List.of(new double[] {1, 0}, new double[] {0, 1});
    assertTight(
        oracle(game).lowerBound(new double[] {7, 7}, pure, new double[] {1, 2}, () -> {}), 5 / 3.0);
  }

  @Test
  void aLagrangianNeedsNoBounds() {
    Minimax model =
        scalars.plus(x.pow(2)).plus(y.times(x.negate().plus(1))).subjectTo(nonnegative(y));
    assertTight(bound(model, new double[] {1}, 2), 1);
    assertThat(bound(model, new double[] {1}, -1)).isEqualTo(NONE);
  }

  @Test
  void boundedAndStronglyConvexCoordinatesMix() {
    Minimax steep = plane.plus(1e7, u.get(0)).plus(u.get(1).minus(2).pow(2)).plus(constant(1));
    assertTight(bound(steep.subjectTo(nonnegative(u)), 0, 2), 1);
    Minimax ridged =
        Minimax.minimize(u, x).plus(sum(u)).plus(x).plus(huber(x, 9)).subjectTo(ball(u, 2));
    assertTight(bound(ridged, -Math.sqrt(2), -Math.sqrt(2), -1), -Math.sqrt(8) - 0.5);
    Minimax entropy = plane.plus(u.get(0)).plus(negativeEntropy(u)).subjectTo(simplex(u));
    assertTight(bound(entropy, 0.5, 0.5), -Math.log1p(Math.exp(-1)));
  }

  /** The residuals (1, -2, 1) are orthogonal to both columns. */
  @Test
  void leastSquaresOfFullRankIsStronglyConvexInAnyUnits() {
    for (double unit : new double[] {1e-9, 1, 1e9}) {
      double[][] column = {{0}, {unit}, {2 * unit}};
      Variable w = Variable.vector("w", 1);
      Expression residual = matmul(column, w).plus(x).minus(new double[] {4, 3, 8});
      assertTight(bound(Minimax.minimize(w, x).plus(squaredNorm(residual)), 2 / unit, 3), 6);
    }
    Expression deficient = matmul(new double[][] {{1, 1}, {2, 2}}, u);
    assertThat(bound(plane.plus(squaredNorm(deficient)).plus(u.get(0)), 0, 0)).isEqualTo(NONE);
  }

  @Test
  void aNormHoldsOnlyASlopeThatItDominates() {
    Minimax sloped = plane.plus(dot(new double[] {3, 4}, u));
    double[] ones = {1, 1};
    assertTight(bound(sloped.plus(4.1, l1(u.minus(ones))), 1, 1), 7);
    assertTight(bound(sloped.plus(5.1, l2Norm(u.minus(ones))), 1, 1), 7);
    assertTight(bound(sloped.plus(7.1, lInfNorm(u.minus(ones))), 1, 1), 7);
    assertThat(bound(sloped.plus(4 - 1e-12, l1(u)), 0, 0)).isEqualTo(NONE);
    assertThat(bound(sloped.plus(5 - 1e-12, l2Norm(u)), 0, 0)).isEqualTo(NONE);
    assertThat(bound(sloped.plus(99, totalVariation(u)), 0, 0)).isEqualTo(NONE);
  }

  @Test
  void aLassoWithMoreColumnsThanRowsIsProvenAtItsSolution() {
    Minimax fit = plane.plus(0.5, dot(new double[] {3, 4}, u).minus(9).pow(2));
    assertTight(bound(fit.plus(4, l1(u)), 0, 2), 8.5);
    assertTight(bound(fit.plus(5, l2Norm(u)), 0.96, 1.28), 8.5);
  }

  @Test
  void aWideSimplexLosesNoDigits() {
    int n = 2000;
    Variable w = Variable.vector("w", n);
    double[] costs = new double[n];
    double[] uniform = new double[n];
    Arrays.setAll(costs, i -> 1 + 1e-7 * (i % 7));
    Arrays.fill(uniform, 1.0 / n);
    assertTight(bound(Minimax.minimize(w).plus(dot(costs, w)).subjectTo(simplex(w)), uniform), 1);
  }

  @Test
  void whatIsNotProvenIsMinusInfinity() {
    assertThat(bound(plane.plus(sum(exp(u))).plus(u.get(0)), 0, 0)).isEqualTo(NONE);
    assertThat(bound(plane.plus(sum(cos(u))).subjectTo(box(u, -4, 4)), 0, 0)).isEqualTo(NONE);
    assertThat(bound(plane.plus(squaredNorm(u)), Double.NaN, 0)).isEqualTo(NONE);
  }

  @Test
  void badWeightsAreRefusedAndTheCheckpointMayEndTheWork() {
    double[] half = {0.5, 0.5};
    assertThatThrownBy(
            () -> oracle(game).lowerBound(half, List.of(half), new double[] {-1}, () -> {}))
        .hasMessageContaining("weight");
    Runnable stop =
        () -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> oracle(game).lowerBound(half, List.of(half), new double[] {1}, stop))
        .isInstanceOf(CancellationException.class);
  }
}
