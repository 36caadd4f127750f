package org.minimax4j.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.constant;
import static org.minimax4j.dsl.Terms.halfSpace;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.log;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.sigmoid;
import static org.minimax4j.dsl.Terms.sin;
import static org.minimax4j.dsl.Terms.sum;

import org.junit.jupiter.api.Test;
import org.minimax4j.solver.Status;

/** An upper bound holds of the problem as written, or is infinite. */
class TrueBoundsTest {
  private final Variable x = Variable.scalar("x");
  private final Variable y = Variable.scalar("y");
  private final Variable u = Variable.vector("u", 2);

  private Minimax over(Variable inner) {
    return Minimax.minimize(x).maximize(inner);
  }

  private static void assertBound(double exact, double within, Minimax model) {
    double bound = model.compile().enclose(0).upperBound();
    assertTrue(bound >= exact && bound <= exact + within, "the bound is " + bound);
  }

  @Test
  void aFailedProofWithNoYProvesNothing() {
    Problem problem =
        Minimax.minimize(x)
            .minus(log(constant(1).minus(sigmoid(x))))
            .subjectTo(box(x, 35, 36))
            .compile();
    assertTrue(problem.enclose(35).upperBound() >= 35);
  }

  @Test
  void aFoldedShiftLosesNoPointOfABox() {
    assertBound(99, 1e-9, over(y).plus(y).subjectTo(box(y.plus(99000).dividedBy(99), 999, 1001)));
  }

  @Test
  void aFoldedShiftLosesNoPointOfAnyOtherSet() {
    for (int d = 91; d < 100; d++) {
      Expression moved = u.plus(1e6 * d).dividedBy(d);
      assertBound(d, 1e-5, over(u).plus(u.get(0)).subjectTo(ball(moved, 1e6, 1)));
      assertBound(
          d,
          1e-5,
          over(u)
              .plus(u.get(0))
              .subjectTo(box(u, -200, 200), halfSpace(moved, new double[] {1, 0}, 1e6 + 1)));
    }
  }

  @Test
  void weightsThatCancelProveNothingFalse() {
    Expression size = l1(y);
    Minimax model =
        over(y)
            .minus(size.times(1e17).minus(size).minus(size.times(1e17)).plus(size.times(2)))
            .subjectTo(box(y, 1, 2));
    assertTrue(model.compile().enclose(0).upperBound() >= -1);
  }

  @Test
  void aWeightOnAMixedSumIsNotFolded() {
    Minimax model = over(y).plus(y.plus(l1(x)).dividedBy(49).times(49)).subjectTo(box(y, 0, 1));
    assertBound(1, 1e-12, model);
  }

  @Test
  void setsThatBarelyMeet() {
    double inf = Double.POSITIVE_INFINITY;
    for (double depth : new double[] {1e-15, 1e-13, 1e-10, 1e-6}) {
      double edge = 1 - depth;
      double exact = Math.sqrt((1 - edge) * (1 + edge));
      Minimax model = over(u).plus(u.get(1)).subjectTo(ball(u, 1));
      assertBound(exact, inf, model.subjectTo(box(u.get(0), edge, inf)));
      assertBound(exact, inf, model.subjectTo(halfSpace(u, new double[] {-1, 0}, -edge)));
    }
    assertBound(0.8, 1e-10, over(u).plus(u.get(1)).subjectTo(ball(u, 1), box(u.get(0), 0.6, inf)));
  }

  @Test
  void underflowIsAllowedFor() {
    assertBound(1e-36, 1e-6, over(y).plus(1e300, y.pow(16)).subjectTo(box(y, -1e-21, 1e-21)));
    Problem product =
        Minimax.minimize(u).plus(1e300, sum(matmul(new double[][] {{1e-200, 0}}, u))).compile();
    assertTrue(product.enclose(1e-200, 0).upperBound() >= 1e-100);
  }

  @Test
  void aHugeBoxHidesNoMaximum() {
    for (double huge : new double[] {1e10, 1e20, 1e30, 1e100, 1e300}) {
      Solution solution =
          over(y)
              .plus(x.pow(2))
              .plus(y.pow(2))
              .minus(y.pow(4))
              .subjectTo(box(y, -huge, huge))
              .compile()
              .solve();
      assertEquals(0.25, solution.value(), 1e-9, "within " + huge);
      assertEquals(Status.STATIONARY, solution.status(), "within " + huge);
    }
  }

  @Test
  void aPoleInTheSetIsUnbounded() {
    Expression root = y.pow(2).minus(2);
    for (Expression term :
        new Expression[] {
          y.pow(-1), y.minus(0.3).pow(-1), root.pow(-2), log(root.pow(2)).negate()
        }) {
      Solution solution =
          over(y)
              .plus(x.pow(2))
              .plus(term)
              .subjectTo(box(y, -1, 2))
              .startAt(y, 1)
              .compile()
              .solve();
      assertEquals(Status.UNBOUNDED, solution.status(), term.toString());
      assertTrue(solution.message().contains("pole"), solution.message());
    }
  }

  @Test
  void aRemovableSingularityIsNoPole() {
    Solution solution =
        over(y).plus(x.pow(2)).plus(sin(y).dividedBy(y)).subjectTo(box(y, -1, 2)).compile().solve();
    assertEquals(Status.STATIONARY, solution.status());
    assertEquals(1, solution.value(), 1e-12);
  }
}
