package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.sum;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.free;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;
import org.minimax4j.dsl.internal.prox.multipliers.Parts;
import org.minimax4j.dsl.internal.prox.separable.GeneralSeparableSum;
import org.minimax4j.dsl.internal.prox.separable.ScalarSum;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.dsl.internal.prox.sets.Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;

/** A block ends in its domain even when its method, here a made-up one, does not. */
class ConnectedBlockTest {
  /** {@code z0 + z1 <= 0}, whose test has no tolerance to speak of on the axes. */
  private static final Placement PLANE = on(new Plane(of(1, 1), 0, false), 0, 2);

  private static ConnectedBlock block(SeparableSum scalars, Placement term, ProxOperator method) {
    return new ConnectedBlock(Sums.part(scalars, term), method, new Scratch());
  }

  private static double[] result(ConnectedBlock block, double... v) {
    block.prox(v, 1, null, new Scratch());
    return v;
  }

  /**
   * Returns a method that gives a fixed answer to the anchor's projection, and another to a prox.
   */
  private static ProxOperator answering(double[] anchor, double... answer) {
    return (z, step, metric, scratch) -> {
      if (step > 0) {
        Vectors.copy(answer, z);
      } else if (ArrayMath.allEqual(z, 0)) {
        Vectors.copy(anchor, z);
      }
    };
  }

  @Test
  void aPointJustOutsideRetreatsByAboutItsExcess() {
    Placement ball = on(new Ball(5), 0, 2).withShift(of(-10, -20));
    ConnectedBlock block = block(free(2), ball, answering(of(10, 20), 13 + 3e-9, 24 + 4e-9));
    double[] z = result(block, 1, 1);
    assertThat(block.value(z, new Scratch())).isZero();
    assertThat(z).containsExactly(of(13, 24), within(5e-9));
  }

  @Test
  void theAnchorStandsInOnlyForAResultWithinRoundingOfIt() {
    ConnectedBlock touching = block(free(2), PLANE, answering(of(1e3, -1e3), 1e3, -1e3 + 1e-5));
    assertThat(result(touching, 1, 1)).containsExactly(1e3, -1e3);
    ConnectedBlock failing = block(free(2), PLANE, answering(of(1, -1), 7, 7));
    assertThat(result(failing, 1e17, 1))
        .as("no digit of the result is left")
        .containsExactly(1, -1);
    assertThatIllegalStateException()
        .isThrownBy(() -> result(failing, 1e6, 1))
        .withMessageContaining("did not converge");
  }

  /** Returns how often a method that leaves a share of the distance is asked to project. */
  private static int projections(double share) {
    Parts.Counted method =
        new Parts.Counted((z, step, metric, scratch) -> Vectors.scale(share, z, z));
    ConnectedBlock block = block(free(2), PLANE, method);
    int before = method.calls();
    assertThat(result(block, 1e-20, 0)).containsExactly(0, 0);
    return method.calls() - before - 1;
  }

  @Test
  void projectionsGoOnWhileTheyHalveTheMove() {
    assertThat(projections(0)).isZero();
    assertThat(projections(1)).as("no move").isEqualTo(1);
    assertThat(projections(0.6)).as("the first, then three setbacks").isEqualTo(4);
    assertThat(projections(0.5)).as("the limit").isEqualTo(48);
  }

  @Test
  void theResultKeepsToTheBoundsThatTheBlockClaims() {
    Placement ball = on(new Ball(1), 0, 2);
    ProxOperator over = answering(of(0, 0), Math.nextUp(1.0), 0);
    assertThat(result(block(free(2), ball, over), 1, 1)).containsExactly(1, 0);
    assertThat(result(block(Parts.within(2, 0, 0.5), ball, over), 1, 1)).containsExactly(0.5, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void theOpenEndOfABarrierIsNeverReached(double side) {
    ScalarSumBuilder builder = new ScalarSumBuilder();
    builder.requirePositive(side, 0);
    ScalarSum open = builder.finish();
    SeparableSum scalars = new GeneralSeparableSum(new ScalarSum[] {open, open});
    ConnectedBlock block = block(scalars, on(new Ball(1), 0, 2), answering(of(0, 0), 0, side / 2));
    assertThat(result(block, 1, 1)).containsExactly(side * Double.MIN_VALUE, side / 2);
  }

  @Test
  void aUsersFunctionAloneIsNotCalledUntilItIsNeeded() {
    Proximable untouchable =
        new Proximable() {
          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public double value(double[] z) {
            throw new AssertionError("value");
          }

          @Override
          public void prox(double[] v, double step, double[] out) {
            throw new AssertionError("prox");
          }
        };
    assertThat(sum(2, new UserTerm(untouchable)).dimension()).isEqualTo(2);
  }
}
