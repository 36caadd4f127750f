package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.ball;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.box;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.filled;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.prox;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.sum;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.LogBarrier;
import org.minimax4j.dsl.internal.prox.functions.MaxNorm;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.CappedSimplex;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.internal.Vectors;

/** Inputs of the kinds on which prox libraries tend to fail, with answers worked out by hand. */
class KnownAnswersTest {
  @Test
  void pointInsideIsUnchanged() {
    assertThat(prox(sum(2, ball(1)), 1, 0.3, 0.4)).containsExactly(0.3, 0.4);
    assertThat(prox(sum(2, ball(1)), 1, 0, 0)).containsExactly(0, 0);
    assertThat(prox(sum(2, ball(1, 0.7, 0.1)), 1, 0.3, 0.4)).containsExactly(0.3, 0.4);
    assertThat(prox(sum(2, new L1Ball(1)), 1, 0.2, -0.3)).containsExactly(0.2, -0.3);
    assertThat(prox(sum(3, new Simplex(1)), 1, 0.3, 0.7, 0)).containsExactly(0.3, 0.7, 0);
  }

  @Test
  void projectionOnBallIsInsideWithoutTolerance() {
    ConvexSum ball = sum(2, ball(1));
    for (int a = 1; a < 60; a++) {
      for (int b = 1; b < 60; b++) {
        assertThat(ball.value(prox(ball, 1, a, b))).isZero();
        assertThat(Vectors.norm(prox(ball, 1, a, b))).isBetween(1 - 1e-15, 1.0);
      }
    }
  }

  @Test
  void simplexIsReachedFromBelow() {
    assertThat(prox(sum(3, new Simplex(1)), 1, 0.2, 0.1, 0))
        .containsExactly(of(13 / 30.0, 1 / 3.0, 7 / 30.0), within(1e-15));
  }

  @Test
  void hugeEntriesDoNotSwampTheTotal() {
    assertThat(prox(sum(2, new Simplex(1)), 1, 1e17, 0)).containsExactly(1, 0);
    assertThat(prox(sum(2, new L1Ball(1)), 1, -1e17, 0)).containsExactly(-1, 0);
    assertThat(prox(sum(3, new CappedSimplex(1, 0.75)), 1, 1e17, 0, -1e17))
        .containsExactly(of(0.75, 0.25, 0), within(1e-15));
    assertThat(prox(sum(3, new CappedSimplex(1, 0.75)), 1, 1e17, 1e17, 0))
        .containsExactly(of(0.5, 0.5, 0), within(1e-15));
    assertThat(prox(sum(2, ball(1)), 1, 1.2e308, -1.6e308))
        .containsExactly(of(0.6, -0.8), within(1e-15));
  }

  @Test
  void zeroWeightRemovesPenaltiesAndKeepsSets() {
    for (ConvexTerm penalty : List.of(new L1Norm(), new L2Norm(), new LogBarrier())) {
      ConvexSum none = sum(2, on(penalty, 0, 2).withWeight(0));
      assertThat(prox(none, 1, 0, 4)).containsExactly(0, 4);
      assertThat(none.value(of(0, 4))).isZero();
    }
    assertThat(prox(sum(2, on(ball(1), 0, 2).withWeight(0)), 1, 0, 4)).containsExactly(0, 1);
  }

  @Test
  void outputMayBeTheInput() {
    double[] v = {3, -0.5};
    sum(2, new L1Norm()).prox(v, 1, v);
    assertThat(v).containsExactly(2, 0);
  }

  @Test
  void valueAndProxAgreeOnTheFactor() {
    ConvexSum square = sum(1, on(new SumOfSquares(), 0, 1).withWeight(3));
    assertThat(prox(square, 0.5, 8)).containsExactly(2);
    assertThat(square.value(of(8))).isEqualTo(192);
  }

  @Test
  void shiftMovesValueAndProx() {
    ConvexSum shifted = sum(1, on(new L1Norm(), 0, 1).withShift(of(-2)));
    assertThat(shifted.value(of(2))).isZero();
    assertThat(prox(shifted, 1, 5)).containsExactly(4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e150})
  void l1IsConstantOnTheSimplex(double step) {
    assertThat(prox(sum(3, new L1Norm(), new Simplex(1)), step, 0.9, 0.5, -0.2))
        .containsExactly(of(0.7, 0.3, 0), within(1e-15));
  }

  @Test
  void pointsFeasibleUpToRoundingAreAccepted() {
    for (int n : new int[] {3, 7, 10, 49, 100_000}) {
      assertThat(sum(n, new Simplex(1)).value(filled(n, 1.0 / n))).isZero();
      assertThat(sum(n, new CappedSimplex(1, 1.0 / n)).value(filled(n, 1.0 / n))).isZero();
      assertThat(sum(n, new L1Ball(1)).value(filled(n, -1.0 / n))).isZero();
      assertThat(sum(n, ball(1)).value(filled(n, 1 / Math.sqrt(n)))).isZero();
    }
    assertThat(sum(2, Plane.hyperplane(of(1, 1), 0.3)).value(of(0.1, 0.2))).isZero();
    assertThat(sum(1, on(box(0.2, 1), 0, 1).withShift(of(-0.1))).value(of(0.3))).isZero();
  }

  @Test
  void setsThatTouchGiveTheirOnePoint() {
    ConvexTerm right = new Box(of(1, -5), of(2, 5));
    ConvexTerm tangent = Plane.halfSpace(of(-3, -4), -5);
    assertOnlyPoint(sum(2, ball(1), ball(4, 3, 4)), 0.6, 0.8);
    assertOnlyPoint(sum(2, ball(1), right, new L1Norm()), 1, 0);
    assertOnlyPoint(sum(2, ball(1), tangent), 0.6, 0.8);
    assertOnlyPoint(sum(2, ball(0, 0.1, 0.3), new TotalVariation()), 0.1, 0.3);
    assertOnlyPoint(sum(2, box(0.5, 0.5), new MaxNorm(), new Simplex(1)), 0.5, 0.5);
    assertOnlyPoint(sum(2, box(0, 1), box(1, 2)), 1, 1);
    assertOnlyPoint(sum(2, new Simplex(0)), 0, 0);
    assertOnlyPoint(sum(2, new L1Ball(0)), 0, 0);
    assertOnlyPoint(sum(2, new CappedSimplex(0.2, 0.1)), 0.1, 0.1);
  }

  private static void assertOnlyPoint(ConvexSum h, double... point) {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double[] z = prox(h, 1, Sums.gaussian(random, 2, 3));
      assertThat(z).containsExactly(point, within(1e-12));
      assertThat(h.value(z)).isFinite();
    }
  }

  @Test
  void opposedHalfSpacesMakeTheirHyperplane() {
    ConvexSum both = sum(2, Plane.halfSpace(of(1, 1), 1), Plane.halfSpace(of(-3, -3), -3));
    assertThat(prox(both, 1, 5, 2)).containsExactly(of(2, -1), within(1e-14));
    assertThat(prox(both, 1, -5, 2)).containsExactly(of(-3, 4), within(1e-14));
  }

  @Test
  void groupNormInBoxGivesExactZeros() {
    assertThat(prox(sum(2, new L2Norm(), box(-1, 1)), 1, 0.3, -0.4)).containsExactly(0, 0);
  }

  @Test
  void nothingIsTheZeroFunction() {
    assertThat(Composer.compose(0, List.of()).value(of())).isZero();
    assertThat(prox(Composer.compose(0, List.of()), 1)).isEmpty();
    assertThat(prox(Composer.compose(2, List.of()), 1, 3, -4)).containsExactly(3, -4);
  }
}
