package org.minimax4j.dsl.internal.prox.multipliers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.INFINITY;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.free;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.halfSpace;
import static org.minimax4j.solver.internal.Vectors.EPSILON;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;

/** The root search on made-up excesses, whose roots are known. */
class MultiplierSearchTest {
  /** A multiplier that puts the one coordinate at {@code point(m)} and records what is tried. */
  private static final class Scripted implements LagrangeMultiplier {
    private final List<Double> tried = new ArrayList<>();
    private final DoubleUnaryOperator excess;
    private DoubleUnaryOperator point = m -> m;
    private double tolerance;
    private boolean equality;
    private boolean isQuadratic;

    Scripted(DoubleUnaryOperator excess) {
      this.excess = excess;
    }

    /** Returns where the search ends, from a first guess of 1. */
    double search() {
      double[] z = {0};
      new LagrangianProx(this, free(1), 0.5).prox(z, 1, null, new Scratch());
      return z[0];
    }

    @Override
    public void relax(
        ProxOperator rest, double m, double[] z, double step, double[] metric, Scratch scratch) {
      tried.add(m);
      z[0] = point.applyAsDouble(m);
    }

    @Override
    public double excess(double[] z, double m, double step, Scratch scratch) {
      return excess.applyAsDouble(z[0]);
    }

    @Override
    public double tolerance(double[] z, double step, Scratch scratch) {
      return tolerance;
    }

    @Override
    public double guess(double[] z, double first, double[] metric, Scratch scratch) {
      return 1;
    }

    @Override
    public boolean isEquality() {
      return equality;
    }

    @Override
    public boolean isQuadratic() {
      return isQuadratic;
    }
  }

  @Test
  void anExcessWithinTheShareOfTheToleranceNeedsNoSearch() {
    Scripted within = new Scripted(z -> 1 - z);
    within.tolerance = 2;
    within.equality = true;
    assertThat(within.search()).isZero();
    assertThat(within.tried).isEmpty();
    within.tolerance = 1.9;
    assertThat(within.search()).isEqualTo(1);
  }

  @Test
  void onlyAnEqualityTakesANegativeMultiplier() {
    Scripted slack = new Scripted(z -> -3 - z);
    assertThat(slack.search()).isZero();
    slack.equality = true;
    assertThat(slack.search()).isEqualTo(-3);
  }

  @Test
  void aLinearExcessIsSolvedByTheFirstTrialInItsBracket() {
    Scripted beyond = new Scripted(z -> 5 - z);
    assertThat(beyond.search()).isEqualTo(5);
    assertThat(beyond.tried).containsExactly(1.0, 2.0, 8.0, 5.0);
    Scripted justShort = new Scripted(z -> 0.875 - z);
    assertThat(justShort.search()).isEqualTo(0.875);
    assertThat(justShort.tried).containsExactly(1.0, 0.5, 0.875);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1e-9, 0.3, 7, 1e9, 1e100, 1e290})
  void aRootOfAnyMagnitudeTakesAFewDozenTrials(double root) {
    Scripted curved = new Scripted(z -> 1 - Math.sqrt(z / root));
    curved.tolerance = 8 * EPSILON;
    assertThat(curved.search()).isCloseTo(root, withinPercentage(1e-12));
    assertThat(curved.tried).hasSizeLessThan(36);
  }

  @Test
  void anExcessThatOverflowsStillBrackets() {
    assertThat(new Scripted(z -> z < 2.5 ? INFINITY : 3 - z).search()).isCloseTo(3, within(1e-14));
  }

  /** The point jumps from 0 to 8 between two neighbouring multipliers. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 4, 6})
  void aJumpOverTheRootIsBridged(double root) {
    Scripted jump = new Scripted(z -> root - z);
    jump.point = m -> m < 3 ? 0 : 8;
    assertThat(jump.search()).isEqualTo(root);
  }

  @Test
  void ofManyRootsOneNearTheLeastIsTaken() {
    assertThat(new Scripted(z -> Math.max(1e10 - z, 0)).search()).isBetween(1e10, 8e10);
    Scripted atOnce = new Scripted(z -> Math.max(1e-3 - z, 0));
    assertThat(atOnce.search()).as("a guess that is a root is kept").isEqualTo(1);
    assertThat(atOnce.tried).hasSize(1);
  }

  @Test
  void aSetThatOnlyTouchesIsApproachedFarBeyondItsRoot() {
    Scripted touching = new Scripted(z -> Math.max(2 - z, 0));
    Scripted crossing = new Scripted(z -> 2 - z);
    Scripted guessed = new Scripted(z -> 1 - z);
    List.of(touching, crossing, guessed).forEach(set -> set.isQuadratic = true);
    assertThat(touching.search()).isGreaterThan(1 / EPSILON);
    assertThat(crossing.search()).isEqualTo(2);
    assertThat(guessed.search()).isEqualTo(1);
    assertThat(guessed.tried).hasSize(1);
  }

  @Test
  void anExcessWithoutARootEndsAtTheLimit() {
    assertThat(new Scripted(z -> 1).search()).isEqualTo(LagrangeMultiplier.LIMIT);
  }

  /** The rest pins both coordinates to 0, which the plane excludes by a distance of about 1. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e9})
  void aProjectionGivesUpBeforeThePlaneDrownsTheData(double start) {
    double[] pushed = {0};
    ProxOperator pinned =
        (z, step, metric, scratch) -> {
          pushed[0] = Math.max(pushed[0], Math.abs(z[1]));
          Arrays.fill(z, 0);
        };
    new LagrangianProx(halfSpace(2, 0, of(1, 1), -1), pinned, 0.5)
        .prox(of(start, 0), 0, of(1e3, 1e6), new Scratch());
    assertThat(pushed[0] / (1 + start)).isBetween(1e12, 0.1 / EPSILON);
  }
}
