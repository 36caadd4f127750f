package org.minimax4j.dsl.internal.prox.multipliers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.INFINITY;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.free;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.halfSpace;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.hyperplane;
import static org.minimax4j.solver.internal.Vectors.EPSILON;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.dsl.internal.prox.core.AffinePrecomposition;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.separable.ScalarSum;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;

/** How the method for many sets searches along its steps, and how it ends when it cannot win. */
class DualNewtonTest {
  /** A set that records the multipliers tried on it. */
  private record Watched(SmoothMultiplier set, List<Double> tried) implements SmoothMultiplier {
    Watched(SmoothMultiplier set) {
      this(set, new ArrayList<>());
    }

    @Override
    public void fold(double m, double[] v, double[] metric) {
      tried.add(m);
      set.fold(m, v, metric);
    }

    @Override
    public double constraint(double excess) {
      return set.constraint(excess);
    }

    @Override
    public int[] support() {
      return set.support();
    }

    @Override
    public double gradient(double[] z, int k) {
      return set.gradient(z, k);
    }

    @Override
    public AffinePrecomposition placed() {
      return set.placed();
    }

    @Override
    public double guess(double[] z, double excess, double[] metric, Scratch scratch) {
      return set.guess(z, excess, metric, scratch);
    }

    @Override
    public boolean isEquality() {
      return set.isEquality();
    }

    @Override
    public boolean isQuadratic() {
      return set.isQuadratic();
    }
  }

  private static double[] run(
      ProxOperator rest, double step, double[] v, SmoothMultiplier... sets) {
    double[] z = v.clone();
    new IntersectionProx(List.of(sets), rest).prox(z, step, null, new Scratch());
    return z;
  }

  /** The second step takes out the damping of the first. */
  @Test
  void aPlaneTakesTwoTrials() {
    Watched plane = new Watched(halfSpace(2, 0, of(3, 4), 5));
    assertThat(run(free(2), 1, of(3, 4), plane)).containsExactly(of(0.6, 0.8), within(1e-15));
    assertThat(plane.tried()).hasSizeBetween(1, 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 1e6, 1e15})
  void aBallsMultiplierIsBracketedAtAnyDistance(double distance) {
    Watched ball = new Watched(Parts.ball(1, 0, 0));
    assertThat(run(free(2), 1, of(0.6 * distance, 0.8 * distance), ball))
        .containsExactly(of(0.6, 0.8), within(1e-14));
    assertThat(ball.tried()).hasSizeLessThan(25);
  }

  /** The box holds z at 1 until the multiplier is within 1 of v. */
  @ParameterizedTest
  @ValueSource(doubles = {10, 1e6, 1e12})
  void aPlateauIsCrossedAtAboutOneTrialABit(double v) {
    Watched plane = new Watched(halfSpace(1, 0, of(1), 0.25));
    assertThat(run(Parts.within(1, -1, 1), 1, of(v), plane)).containsExactly(0.25);
    assertThat(plane.tried()).hasSizeLessThan(32 + Math.getExponent(v));
  }

  /** The threshold holds z at 0 until the multiplier passes the step. */
  @Test
  void aLongStepMayNeedAMultiplierFarBeyondTheData() {
    SeparableSum l1 = SeparableSum.of(1, i -> ScalarSum.absolute(1, 0, -INFINITY, INFINITY));
    assertThat(run(l1, 0x1p45, of(0), halfSpace(1, 0, of(-1), -1))).containsExactly(1);
  }

  /** A larger multiplier would swamp v, and the empty set would seem to have a point far away. */
  @ParameterizedTest
  @ValueSource(doubles = {1e6, -1e6})
  void aProjectionOnAnEmptySetStopsWhileVHasDigitsLeft(double offset) {
    Watched plane = new Watched(hyperplane(1, 0, of(1), offset));
    assertThat(run(Parts.within(1, -1, 1), 0, of(0), plane)).containsExactly(Math.signum(offset));
    assertThat(plane.tried().stream().mapToDouble(Math::abs).max().orElseThrow() / 1e6)
        .isBetween(1e9, 1e-3 / EPSILON);
    assertThat(plane.tried()).hasSizeLessThan(20);
  }

  /** Returns the identity plus noise, which no multiplier can bring on a hyperplane. */
  private static ProxOperator erratic() {
    Random random = new Random(1);
    return (z, step, metric, scratch) -> z[0] += random.nextDouble(-1, 1);
  }

  @Test
  void aProxThatDoesNotConvergeSaysSo() {
    assertThatIllegalStateException()
        .isThrownBy(() -> run(erratic(), 1, of(0), hyperplane(1, 0, of(1), 0)))
        .withMessageContaining("did not converge");
  }

  /** The rest can only answer in steps of a few roundings, and none of them is on the plane. */
  @Test
  void cyclingAmongTheLastDigitsIsConvergence() {
    Random random = new Random(1);
    ProxOperator coarse =
        (z, step, metric, scratch) -> z[0] += random.nextBoolean() ? 1e-14 : -1e-14;
    assertThat(run(coarse, 1, of(1), hyperplane(1, 0, of(1), 0)))
        .containsExactly(of(0), within(1e-13));
  }

  /** Its caller sees that the point is outside, and reports the sets as empty. */
  @Test
  void aProjectionThatDoesNotConvergeEndsSoonAndOutside() {
    Parts.Counted rest = new Parts.Counted(erratic());
    assertThat(run(rest, 0, of(0), hyperplane(1, 0, of(1), 0))[0]).isNotZero();
    assertThat(rest.calls()).as("500 steps of at most 100 trials").isBetween(500, 55_000);
  }
}
