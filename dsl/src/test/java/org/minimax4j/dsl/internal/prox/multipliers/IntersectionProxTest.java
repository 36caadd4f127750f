package org.minimax4j.dsl.internal.prox.multipliers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.INFINITY;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.ball;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.mapped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.prox;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.halfSpace;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.hyperplane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.calculus.RandomSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.internal.Vectors;

/**
 * Many sets under a long step, where the prox is nearly a linear program. The prox for the step t
 * at v is the fixed point of {@code z → prox(z + (v - z)/t)} for the step 1, which the twin can do.
 */
class IntersectionProxTest {
  private static void assertExact(double step, double[] direction, List<Placement> terms) {
    RandomSum sum = new RandomSum(direction.length, terms, List.of(), "");
    double[] z = prox(sum.compose(), step, Arrays.stream(direction).map(e -> e * step).toArray());
    double[] pulled = new double[z.length];
    Arrays.setAll(pulled, i -> z[i] + direction[i] - z[i] / step);
    assertThat(z).containsExactly(sum.slowProx(pulled, 1), within(1e-13 * step));
  }

  /** Returns some terms, and hyperplanes through a point. */
  private static List<Placement> cut(List<ConvexTerm> terms, double[] point, double[]... normals) {
    Stream<ConvexTerm> planes =
        Arrays.stream(normals).map(a -> Plane.hyperplane(a, Vectors.dot(a, point)));
    return Stream.concat(terms.stream(), planes).map(term -> on(term, 0, point.length)).toList();
  }

  private static List<Placement> cutSimplex(double[] point, double[]... normals) {
    return cut(List.of(new L2Norm(), new Simplex(Vectors.sum(point))), point, normals);
  }

  /** Rounding leaves each of these just outside, too near a corner for Newton's method. */
  @Test
  void aResultAtACornerIsNotGivenUpForAnotherFeasiblePoint() {
    assertExact(
        1e4, of(-1, 1, 4, -9), cutSimplex(of(2, 3, 3, 3), of(3, 0, 0, -2), of(-2, 3, -1, -2)));
    assertExact(1e6, of(0, -3, -8, 0), cutSimplex(of(1, 1, 3, 3), of(0, 1, -3, 0), of(1, 3, 0, 0)));
    assertExact(
        1e6, of(-5, 2, -9, 9), cutSimplex(of(3, 2, 2, 1), of(0, 0, 1, -2), of(3, 0, 0, -3)));
  }

  @Test
  void aDualFullOfRidgesIsApproachedByShorterSteps() {
    List<Placement> terms =
        cut(
            List.of(new MaxEntry()),
            of(1, 2, 2, 1, 3),
            of(1, -3, -2, 0, 3),
            of(2, 1, 2, 2, -1),
            of(-1, -3, 1, -3, 2),
            of(-1, 3, 1, 1, 1));
    assertExact(1e9, new double[5], terms);
    assertExact(1e9, of(0.1, 0.2, 0.3, 0.2, 0.1), terms);
    List<Placement> curved = new ArrayList<>(terms);
    curved.add(on(new L2Norm(), 0, 5));
    assertExact(1e9, of(0.9, -0.3, 0.4, 0.2, 0.1), curved);
    // The same prox, but the first short steps are too short to move anything.
    List<Placement> light = terms.stream().map(term -> term.withWeight(1e-30)).toList();
    assertThat(prox(Composer.compose(5, light), 1e39, new double[5]))
        .containsExactly(prox(Composer.compose(5, terms), 1e9, new double[5]), within(1e-4));
  }

  @Test
  void aHeavyNormOnASliceOfAnEllipsoid() {
    assertExact(
        1e9,
        of(-7, -6),
        List.of(
            on(new L2Norm(), 0, 2).withWeight(12),
            on(Plane.hyperplane(of(1.1), 2 * 1.1 + 0.1), 1, 2),
            mapped(on(ball(6, -1, 2), 0, 2), of(1, 3), of(0, 0))));
  }

  private static double[] finished(double[] z, SmoothMultiplier... sets) {
    AlternatingProjections.finish(sets, Parts.within(z.length, 0, INFINITY), z, new Scratch());
    return z;
  }

  @Test
  void alternationEndsInsideEverySetAndNearby() {
    SmoothMultiplier[] sets = {
      hyperplane(3, 0, of(1, 1, -1), 7e6), Parts.ball(5e6, 0, 0, 0), halfSpace(3, 0, of(1), 9e6)
    };
    double[] z = finished(of(3e6 - 1e-3, 4e6 + 2e-3, 1e-3), sets);
    assertThat(z).containsExactly(of(3e6, 4e6, 0), within(0.02));
    assertThat(sets).allMatch(set -> set.placed().value(z, new Scratch()) == 0);
  }

  @Test
  void alternationKeepsToTheDomainOfTheRest() {
    assertThat(finished(of(1 + 1e-9, 0), hyperplane(2, 0, of(1, 1), 1)))
        .containsExactly(of(1, 0), within(1e-14));
  }

  @Test
  void alternationLeavesAloneWhatIsInsideOrFar() {
    SmoothMultiplier plane = halfSpace(2, 0, of(1, 1), 7);
    assertThat(finished(of(3, 4 + 2e-14), plane)).containsExactly(3, 4 + 2e-14);
    assertThat(finished(of(3, 4.1), plane)).containsExactly(3, 4.1);
  }
}
