package org.minimax4j.dsl.internal.prox.multipliers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.filled;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.dual;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.free;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.halfSpace;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.hyperplane;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.calculus.Sums;
import org.minimax4j.dsl.internal.prox.calculus.SumsTest;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/** Single steps on planes, whose dual is a quadratic that can be solved by hand. */
class NewtonStepTest {
  private static NewtonStep open(DualFunction dual, int dimension, SmoothMultiplier... sets) {
    NewtonStep step = new NewtonStep(dual, new Scratch());
    step.open(sets, dimension);
    return step;
  }

  private static double[] direction(
      ProxOperator rest, double[] v, double[] m, SmoothMultiplier... sets) {
    NewtonStep step = open(dual(rest, v, m, sets), v.length, sets);
    assertThat(step.chooseWorkingSet()).isTrue();
    step.chooseDirection();
    return step.direction();
  }

  @Test
  void onHyperplanesItSolvesTheNormalEquations() {
    Random random = new Random(1);
    double[][] normals = new double[6][];
    Arrays.setAll(normals, j -> Sums.gaussian(random, 8, Math.pow(4, j)));
    SmoothMultiplier[] sets = new SmoothMultiplier[6];
    Arrays.setAll(sets, j -> hyperplane(8, 0, normals[j], 0));
    double[] v = Sums.gaussian(random, 8, 1);
    RealMatrix a = MatrixUtils.createRealMatrix(normals);
    RealMatrix inverse = new LUDecomposition(a.multiply(a.transpose())).getSolver().getInverse();
    assertThat(direction(free(8), v, of(), sets))
        .containsExactly(inverse.operate(a.operate(v)), within(1e-10));
  }

  @Test
  void optimalMultipliersNeedNoStep() {
    SmoothMultiplier[] sets = {halfSpace(2, 0, of(1), 1), halfSpace(2, 1, of(1), 9)};
    assertThat(open(dual(free(2), of(3, 3), of(2, 0), sets), 2, sets).chooseWorkingSet()).isFalse();
    assertThat(open(dual(free(2), of(3, 3), of(2, 1), sets), 2, sets).chooseWorkingSet()).isTrue();
  }

  /** The distances are 4, 2 and 1, although the last set has the largest excess. */
  @Test
  void setsAtLeastHalfAsFarAsTheFarthestEnterTogether() {
    SmoothMultiplier[] sets = {
      halfSpace(3, 0, of(1), 0), halfSpace(3, 1, of(1), 0), halfSpace(3, 2, of(8), 0)
    };
    assertThat(direction(free(3), of(4, 2, 1), of(), sets))
        .containsExactly(of(4, 2, 0), within(1e-11));
  }

  @Test
  void setsThatOverlapEnterOneAtATime() {
    SmoothMultiplier[] sets = {halfSpace(3, 0, of(1, 1), 0), halfSpace(3, 1, of(1, 1), 0)};
    assertThat(direction(free(3), of(2, 2, 2), of(), sets))
        .containsExactly(of(2, 0), within(1e-11));
  }

  /** With both planes active the half-space would need the multiplier -1. */
  @Test
  void aSetThatWouldPullIsLeftOut() {
    SmoothMultiplier[] sets = {hyperplane(2, 0, of(1), 0), halfSpace(2, 0, of(1, 1), 1)};
    assertThat(direction(free(2), of(3, 0), of(), sets)).containsExactly(of(3, 0), within(1e-11));
  }

  /** Slack bounds {@code z_j <= 2} with multipliers of 1/2, then {@code Σ z = -1}; v is 0. */
  private static double[] withSlackBounds(int count) {
    int n = count + 1;
    SmoothMultiplier[] sets = new SmoothMultiplier[n];
    Arrays.setAll(
        sets, j -> j < count ? halfSpace(n, j, of(1), 2) : hyperplane(n, 0, filled(n, 1), -1));
    return direction(free(n), new double[n], filled(count, 0.5), sets);
  }

  @Test
  void manySpentMultipliersGoToZeroInOneStep() {
    double[] expected = filled(9, -0.5);
    expected[8] = 1 / 9.0;
    assertThat(withSlackBounds(8)).containsExactly(expected, within(1e-11));
  }

  /** Newton's point has all seven bounds active, so its last coordinate is -15. */
  @Test
  void aFewSpentMultipliersKeepNewtonsDirection() {
    double[] expected = filled(8, -17.5);
    expected[7] = 15;
    assertThat(withSlackBounds(7)).containsExactly(expected, within(1e-9));
  }

  /**
   * Four pairs of planes with z = 0, the gradient (100, -220) and the Hessian -[25 -15; -15 25].
   * Newton's step spends both multipliers, but going straight to 0 has the slope -100 + 22.
   */
  @Test
  void spentMultipliersAreNotSentToZeroIfThatDescends() {
    SmoothMultiplier[] sets = new SmoothMultiplier[8];
    Arrays.setAll(
        sets, j -> j % 2 == 0 ? halfSpace(8, j, of(5), -100) : halfSpace(8, j - 1, of(-3, 4), 220));
    assertThat(direction(free(8), fourTimes(4.7, 0.4), fourTimes(1, 0.1), sets))
        .containsExactly(fourTimes(-2, -10), within(1e-10));
  }

  private static double[] fourTimes(double a, double b) {
    return of(a, b, a, b, a, b, a, b);
  }

  @Test
  void theDirectionAlwaysAscends() {
    for (Random random : SumsTest.seeds(40).toList()) {
      double[] common = Sums.gaussian(random, 24, 3);
      SmoothMultiplier[] sets = new SmoothMultiplier[20];
      for (int j = 0; j < sets.length; j++) {
        double[] normal = Sums.gaussian(random, 24, 1);
        Vectors.addScaled(normal, 1, common, normal);
        sets[j] = halfSpace(24, 0, normal, random.nextGaussian());
      }
      double[] v = Sums.gaussian(random, 24, 1);
      double[] m = random.doubles(20, 0, 0.1).toArray();
      double[] gradient = dual(free(24), v, m, sets).gradient();
      assertThat(Vectors.dot(direction(free(24), v, m, sets), gradient)).isPositive();
    }
  }

  /** No prox turns a move around, but a difference across a corner can seem to. */
  @Test
  void misleadingDifferencesLeaveTheScaledGradient() {
    ProxOperator mirror = (z, step, metric, scratch) -> Vectors.scale(-1, z, z);
    SmoothMultiplier[] sets = {halfSpace(2, 0, of(2), 0), halfSpace(2, 1, of(1), 9)};
    assertThat(direction(mirror, of(-3, 0), of(), sets)).containsExactly(1.5, 0);
  }

  private static double[] afterAnIdleStep(double... v) {
    SmoothMultiplier[] sets = new SmoothMultiplier[3];
    Arrays.setAll(sets, j -> hyperplane(3, j, of(1), 1));
    NewtonStep step = open(dual(free(3), v, of(), sets), 3, sets);
    step.chooseWorkingSet();
    step.keepWorstOnly();
    step.chooseDirection();
    return step.direction();
  }

  @Test
  void afterAnIdleStepOnlyAGrossViolationIsTakenAlone() {
    assertThat(afterAnIdleStep(1.1, 0.25, 1.2)).containsExactly(of(0, -0.75, 0), within(1e-11));
    assertThat(afterAnIdleStep(0.25, 1.1, 1.2)).containsExactly(of(-0.75, 0, 0), within(1e-11));
    assertThat(afterAnIdleStep(1 + 1e-10, 1 - 3e-10, 1))
        .containsExactly(of(1e-10, -3e-10, 0), within(1e-15));
  }
}
