package org.minimax4j.dsl.internal.prox.multipliers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.mapped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.free;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.sets.Ball;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;

/** What each multiplier tells the search, checked where its term is alone. */
class MultipliersTest {
  private static final double[] V = {30, -40, 50};
  private static final double[] UNEVEN = {3, -5, 2};
  private static final double[] SHIFT = {1, 2, -1};

  /** Returns the excess of z(m). */
  private static double excess(LagrangeMultiplier multiplier, double m, double[] metric) {
    double[] z = V.clone();
    multiplier.relax(free(3), m, z, 1, metric.clone(), new Scratch());
    return multiplier.excess(z, m, 1, new Scratch());
  }

  private static double guess(LagrangeMultiplier multiplier, double[] metric) {
    return multiplier.guess(V, excess(multiplier, 0, metric), metric, new Scratch());
  }

  private static Placement placed(ConvexTerm family, double... scale) {
    return mapped(on(family, 0, 3), scale, SHIFT);
  }

  @Test
  void theGuessIsTheRootIfTheExcessHasAClosedForm() {
    LagrangeMultiplier plane =
        new PlaneMultiplier(placed(new Plane(of(1, 2, 3), 7, false), UNEVEN), 3);
    LagrangeMultiplier l1Ball = new L1BallMultiplier(placed(new L1Ball(350), UNEVEN), 3);
    LagrangeMultiplier ball = new BallMultiplier(placed(new Ball(7), 3, -3, 3), 3);
    double[] uneven = {2, 7, 3};
    double[] even = {4, 4, 4};
    assertThat(excess(plane, guess(plane, uneven), uneven)).isCloseTo(0, within(1e-12));
    assertThat(excess(l1Ball, guess(l1Ball, uneven), uneven)).isCloseTo(0, within(1e-12));
    assertThat(excess(ball, guess(ball, even), even)).isCloseTo(0, within(1e-12));
  }

  /** The squared scales are 9, 25 and 4, so a root is at most 25/4 times that of the softest. */
  @Test
  void anEllipsoidsGuessIsALittleTooSmall() {
    LagrangeMultiplier ellipsoid = new BallMultiplier(placed(new Ball(7), UNEVEN), 3);
    double[] metric = {4, 4, 4};
    double guess = guess(ellipsoid, metric);
    assertThat(excess(ellipsoid, guess, metric)).isPositive();
    assertThat(excess(ellipsoid, guess * 25 / 4, metric)).isNegative();
  }

  /** A metric that grows with the squared scales makes an ellipsoid a ball. */
  @Test
  void theGuessWeighsTheMetricAgainstTheScales() {
    LagrangeMultiplier ellipsoid = new BallMultiplier(placed(new Ball(7), UNEVEN), 3);
    double[] metric = {9, 25, 4};
    assertThat(excess(ellipsoid, guess(ellipsoid, metric), metric)).isCloseTo(0, within(1e-12));
  }

  @Test
  void aBallsStraightenedExcessIsLinear() {
    LagrangeMultiplier ball = new BallMultiplier(placed(new Ball(7), 3, 3, 3), 3);
    double[] line = new double[3];
    Arrays.setAll(line, k -> ball.linearize(excess(ball, 50 * k, of(1, 1, 1))));
    assertThat(line[0]).isPositive();
    assertThat(line[2]).isNegative();
    assertThat(line[1]).isCloseTo((line[0] + line[2]) / 2, within(1e-13));
  }

  @Test
  void aNormsToleranceIsAFewRoundingsOfItsExcess() {
    LagrangeMultiplier norm = new NormMultiplier(placed(new L2Norm(), UNEVEN).withWeight(1e3), 3);
    double excess = norm.excess(V, 0, 1e5, new Scratch());
    assertThat(norm.tolerance(V, 1e5, new Scratch()) / Math.ulp(excess)).isBetween(4.0, 32.0);
  }
}
