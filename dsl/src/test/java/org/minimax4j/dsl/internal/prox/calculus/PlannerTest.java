package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.mapped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.part;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.shaped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.sum;
import static org.minimax4j.dsl.internal.prox.multipliers.Parts.free;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.MaxNorm;
import org.minimax4j.dsl.internal.prox.functions.NuclearNorm;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.multipliers.BallMultiplier;
import org.minimax4j.dsl.internal.prox.multipliers.IntersectionProx;
import org.minimax4j.dsl.internal.prox.multipliers.LagrangianProx;
import org.minimax4j.dsl.internal.prox.multipliers.Parts;
import org.minimax4j.dsl.internal.prox.multipliers.PlaneMultiplier;
import org.minimax4j.dsl.internal.prox.separable.L1Box;
import org.minimax4j.dsl.internal.prox.separable.ScalarSum;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.dsl.internal.prox.separable.UniformL1Box;
import org.minimax4j.dsl.internal.prox.sets.Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.SecondOrderCone;

/** Any exact method passes the other tests; these check that the cheapest one is chosen. */
class PlannerTest {
  private static final ConvexTerm BALL = new Ball(1);
  private static final ConvexTerm NORM = new L2Norm();
  private static final ConvexTerm PLANE = new Plane(of(1, 2, 3, 4), 1, false);

  private static ProxOperator plan(SeparableSum scalars, Placement... terms) {
    return Planner.plan(part(scalars, terms));
  }

  private static ProxOperator plan(ConvexTerm... families) {
    return plan(free(4), Arrays.stream(families).map(f -> on(f, 0, 4)).toArray(Placement[]::new));
  }

  @Test
  void aHomogeneousTermInABallNeedsNoSearch() {
    for (ConvexTerm term :
        List.of(
            NORM,
            new MaxNorm(),
            new MaxEntry(),
            new TotalVariation(),
            new NuclearNorm(2),
            new SecondOrderCone())) {
      assertThat(plan(term, BALL)).as("%s", term).isInstanceOf(ProxComposition.class);
      assertThat(plan(BALL, term)).as("%s", term).isInstanceOf(ProxComposition.class);
    }
    assertThat(plan(BALL, NORM, new SecondOrderCone())).isInstanceOf(ProxComposition.class);
  }

  @Test
  void groupsChainOnlyIfTheyNest() {
    assertThat(plan(free(4), on(NORM, 0, 4), on(NORM, 0, 2))).isInstanceOf(ProxComposition.class);
    assertThat(plan(free(4), on(NORM, 0, 2), on(NORM, 1, 4))).isInstanceOf(LagrangianProx.class);
  }

  @Test
  void aScaledSimplexNeedsNoSearch() {
    Placement total = mapped(on(new Plane(of(2, 2), 8, true), 0, 2), of(4, 4), of(0, 0));
    ProxOperator piece = plan(Parts.within(2, 0, 1), total);
    double[] z = {0.5, 0};
    piece.prox(z, 1, null, new Scratch());
    assertThat(piece).isInstanceOf(SimplexProx.class);
    assertThat(z).containsExactly(0.75, 0.25);
    assertThat(plan(Parts.within(2, 0, 0.9), total)).isInstanceOf(LagrangianProx.class);
  }

  @Test
  void ballsGoOutsidePlanesAndPlanesOutsideNorms() {
    for (ProxOperator piece : List.of(plan(BALL, PLANE, NORM), plan(NORM, PLANE, BALL))) {
      LagrangianProx outer = (LagrangianProx) piece;
      LagrangianProx inner = (LagrangianProx) outer.rest();
      assertThat(outer.multiplier()).isInstanceOf(BallMultiplier.class);
      assertThat(inner.multiplier()).isInstanceOf(PlaneMultiplier.class);
      assertThat(inner.rest()).isInstanceOf(ProxComposition.class);
      assertThat(inner.share()).isLessThan(outer.share());
    }
  }

  @Test
  void aFourthSearchMakesACrowd() {
    ConvexTerm[] planes = new ConvexTerm[4];
    Arrays.setAll(planes, j -> new Plane(of(1, 2, 3, j + 1), 1, false));
    assertThat(plan(Arrays.copyOf(planes, 3))).isInstanceOf(LagrangianProx.class);
    assertThat(plan(planes)).isInstanceOf(IntersectionProx.class);
  }

  @Test
  void absoluteValuesGetTheirOwnLoops() {
    assertThat(SeparableSum.of(3, i -> ScalarSum.absolute(2, 0, -1, 1)))
        .isInstanceOf(UniformL1Box.class);
    assertThat(SeparableSum.of(3, i -> ScalarSum.absolute(i, 0, -1, 1))).isInstanceOf(L1Box.class);
  }

  @Test
  void aCornerAtABoundIsOnlyASlope() {
    assertThat(ScalarSum.absolute(1, 0, 0, 1).isQuadraticOnRange()).isTrue();
    assertThat(ScalarSum.absolute(1, 1, 0, 1).isQuadraticOnRange()).isTrue();
    assertThat(ScalarSum.absolute(1, 0.5, 0, 1).isQuadraticOnRange()).isFalse();
  }

  /** Coordinates may share a step only if every multiplier around them treats them alike. */
  @Test
  void multipliersTellApartTheCoordinatesThatTheyWeighDifferently() {
    Placement uneven = mapped(on(BALL, 0, 3), of(1, 2, -2), of(0, 0, 0));
    List<Placement> terms = List.of(uneven, on(NORM, 3, 5), on(BALL, 5, 7));
    int[] kinds = new PartialSum(free(8), terms, new int[8]).without(terms).metricClass();
    assertThat(kinds[1]).isEqualTo(kinds[2]);
    assertThat(kinds[3]).isEqualTo(kinds[4]);
    assertThat(IntStream.of(0, 1, 3, 5, 7).map(i -> kinds[i])).doesNotHaveDuplicates();
  }

  @Test
  void rowsShareAPlanOnlyIfTheyAreTheSameFunction() {
    Placement plane = on(new Plane(of(1, 2), 3, false), 0, 2);
    PartialSum first = part(free(2), plane);
    assertThat(first.isSameAs(part(free(2), on(new Plane(of(1, 2), 3, false), 0, 2)))).isTrue();
    assertThat(
            List.of(
                part(free(3), plane),
                part(Parts.within(2, 0, 1), plane),
                part(free(2), plane, on(BALL, 0, 2)),
                part(free(2), plane.withFunction(BALL)),
                part(free(2), plane.withFunction(new Plane(of(1, 3), 3, false))),
                part(free(2), plane.withFunction(new Plane(of(1, 2), 4, false))),
                part(free(2), plane.withFunction(new Plane(of(1, 2), 3, true))),
                part(free(2), plane.withWeight(2)),
                part(free(2), plane.withShift(of(0, 1))),
                part(free(2), plane.withIndices(new int[] {1, 0})),
                part(free(2), mapped(plane, of(1, 2), of(0, 0))),
                part(free(2), shaped(plane, 2))))
        .noneMatch(first::isSameAs);
  }

  @Test
  void aPlaneLeavesOutTheCoordinatesWhereItsNormalIsZero() {
    ConvexSum h = sum(3, Plane.halfSpace(of(1, 0, 1), 0));
    assertThat(IntStream.range(0, 3).map(h::block)).containsExactly(0, 1, 0);
  }
}
