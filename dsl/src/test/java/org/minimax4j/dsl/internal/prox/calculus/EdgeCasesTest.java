package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.box;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.filled;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.mapped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.prox;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.shaped;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.sum;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;
import org.minimax4j.dsl.internal.prox.sets.CappedSimplex;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.SecondOrderCone;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.Proximable;

/** Cases that random sums do not reach. */
class EdgeCasesTest {
  @Test
  void halvesOfTwoBlocksDoNotMakeAWhole() {
    ConvexSum h = sum(4, on(new L2Norm(), 0, 2), on(new L2Norm(), 2, 4));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> h.restrict(new int[] {0, 3}))
        .withMessageContaining("whole blocks");
  }

  @Test
  void aBoundOnTheConesHeightBoundsItsOtherEntries() {
    ConvexSum h = sum(3, Sums.ball(3, 0, 0, -1), new SecondOrderCone());

    // The ball caps the height at 2, and the widest point of the intersection is 1.56 out.
    assertThat(-h.low(0)).isBetween(1.56, 2 + 1e-12);
    assertThat(h.high(1)).isBetween(1.56, 2 + 1e-12);
  }

  @Test
  void aPlaneDoesNotDependOnTheSizeOfItsNormal() {
    for (double size : of(1e-200, 1, 1e200)) {
      ConvexSum h = sum(2, Plane.hyperplane(of(size, size), size));

      assertThat(prox(h, 1, 3, 0)).containsExactly(of(2, -1), within(1e-14));
    }
  }

  @Test
  void entriesThatTheProxLeavesAloneKeepTheirDigits() {
    ConvexSum h = sum(3, mapped(on(new MaxEntry(), 0, 3), filled(3, 3), filled(3, 1e6)));

    assertThat(prox(h, 0.1, 0.1, 0.7, 9)).startsWith(0.1, 0.7);
  }

  @Test
  void aCappedSimplexIsASetWhateverItsWeight() {
    Placement weightless = on(new CappedSimplex(1, 0.6), 0, 2).withWeight(0);

    assertThat(prox(sum(2, weightless), 1, 5, 0)).containsExactly(of(0.6, 0.4), within(1e-14));
  }

  @Test
  void aUsersSetAllowsForRoundingOnlyUnderAShiftOrScale() {
    Proximable atMostOne =
        new Proximable() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public double value(double[] z) {
            return z[0] <= 1 ? 0 : Sums.INFINITY;
          }

          @Override
          public void prox(double[] v, double step, double[] out) {
            out[0] = Math.min(v[0], 1);
          }
        };
    Placement plain = on(new UserTerm(atMostOne), 0, 1);

    assertThat(sum(1, plain).value(of(Math.nextUp(1.0)))).isInfinite();
    assertThat(sum(1, mapped(plain, of(2), of(0))).value(of(Math.nextUp(0.5)))).isZero();
  }

  @Test
  void aSimplexIsASetWhateverItsWeight() {
    assertThat(prox(sum(2, on(new Simplex(1), 0, 2).withWeight(0)), 1, 5, 0)).containsExactly(1, 0);
  }

  @Test
  void oneEntryOutsideABoxIsSeenWhereverItStands() {
    for (ConvexSum h : List.of(sum(7, box(-1, 1)), sum(7, box(0, 1)))) {
      for (int i = 0; i < 7; i++) {
        double[] z = filled(7, 0.5);
        z[i] = 1;
        assertThat(h.value(z)).isZero();
        z[i] = Math.nextUp(1.0);
        assertThat(h.value(z)).isInfinite();
      }
    }
  }

  @Test
  void aConstantArgumentOnTheEdgeOfABoxIsInside() {
    Placement edges = mapped(on(box(1, 2), 0, 2), of(0, 0), of(1, 2));
    assertThat(prox(sum(2, edges), 1, 3, -4)).containsExactly(3, -4);
  }

  @Test
  void thePolarConeGoesToTheApex() {
    // Called directly: in a sum the apex is also where a failed prox would retreat to.
    double[] u = {3, 4, -6};
    new SecondOrderCone().prox(u, 1, new Scratch());
    assertThat(u).containsExactly(0, 0, 0);
  }

  @Test
  void totalVariationTakesAColumn() {
    assertThat(prox(sum(2, shaped(on(new TotalVariation(), 0, 2), 2)), 1, 0, 5))
        .containsExactly(1, 4);
  }

  @Test
  void aHyperplaneMayPinOneEntryOfAJointTerm() {
    ConvexSum h = sum(2, new TotalVariation(), Plane.hyperplane(of(1, 0), 2));
    assertThat(prox(h, 1, 0, 5)).containsExactly(of(2, 4), within(1e-14));
    assertThat(prox(h, 1, 9, 5)).containsExactly(of(2, 4), within(1e-14));
  }

  @Test
  void anArgumentThatOverflowsIsNotMistakenForANumber() {
    ConvexSum h = sum(2, mapped(on(new MaxEntry(), 0, 2), filled(2, 1e100), of(0, 0)));
    assertThat(h.value(of(-1e300, 0))).isEqualTo(Sums.INFINITY);
    assertThat(prox(h, 1, -1e300, 0)).containsOnly(Double.NaN);
  }
}
