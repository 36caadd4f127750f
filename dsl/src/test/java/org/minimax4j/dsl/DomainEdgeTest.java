package org.minimax4j.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.constant;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.exp;
import static org.minimax4j.dsl.Terms.log;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.mean;
import static org.minimax4j.dsl.Terms.nonnegative;
import static org.minimax4j.dsl.Terms.quadraticForm;
import static org.minimax4j.dsl.Terms.simplex;
import static org.minimax4j.dsl.Terms.sqrt;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;

import org.junit.jupiter.api.Test;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Status;

/** Functions work on the edge of their domain, and messages say where they do not. */
class DomainEdgeTest {
  private final Variable x = Variable.scalar("x");
  private final Variable y = Variable.scalar("y");
  private final Variable u = Variable.vector("u", 2);

  private static void assertSolves(double exact, Minimax model) {
    Solution solution = model.compile().solve();
    assertEquals(exact, solution.value(), 1e-7, solution.message());
    assertEquals(Status.STATIONARY, solution.status(), solution.message());
  }

  private static void assertSays(Minimax model, String... parts) {
    Solution solution = model.compile().solve();
    assertEquals(Status.NON_FINITE, solution.status(), solution.message());
    for (String part : parts) {
      assertTrue(solution.message().contains(part), solution.message());
    }
  }

  @Test
  void entropyOnASimplex() {
    for (int n : new int[] {2, 50}) {
      Variable v = Variable.vector("v", n);
      Minimax model =
          Minimax.minimize(x).maximize(v).plus(x.pow(2)).plus(10, v.get(1)).subjectTo(simplex(v));
      double exact = Math.log(Math.exp(10) + n - 1);
      assertSolves(exact, model.minus(dot(v, log(v))));
      assertSolves(exact + Math.log(2), model.minus(sum(v.times(log(v.dividedBy(2))))));
    }
  }

  /** The sum 1 + u² rounds to 1 while the gradient still promises a fall. */
  @Test
  void aLogarithmWhoseArgumentRoundsToOne() {
    Expression misfit = y.minus(x.pow(2)).pow(2).times(10_000).plus(1).plus(x.minus(1).pow(2));
    assertSolves(0, Minimax.minimize(x, y).plus(log(misfit)).startAt(x, 0).startAt(y, 1));
  }

  @Test
  void anInnerOptimumOnTheEdge() {
    assertSolves(
        0,
        Minimax.minimize(x)
            .maximize(y)
            .plus(x.times(y))
            .minus(sqrt(y))
            .subjectTo(box(x, 0.5, 2), box(y, 0, 1)));
  }

  @Test
  void manySquareRoots() {
    Variable v = Variable.vector("v", 101);
    Enclosure enclosure =
        Minimax.minimize(x)
            .maximize(v)
            .plus(sum(sqrt(v).minus(x.times(v))))
            .subjectTo(box(v, 0, 1))
            .compile()
            .enclose(1);
    assertEquals(25.25, enclosure.lowerBound(), 1e-9);
    assertEquals(25.25, enclosure.upperBound(), 1e-6);
  }

  @Test
  void aSlopeThatABoundAbsorbsHidesNoOtherInnerCoordinate() {
    Problem problem =
        Minimax.minimize(x)
            .maximize(u)
            .minus(sqrt(u.get(0)))
            .minus(u.get(1).minus(3).pow(2))
            .subjectTo(nonnegative(u))
            .compile();
    assertEquals(0, problem.enclose(0).lowerBound(), 1e-12);
  }

  @Test
  void aNormAtZero() {
    Expression norm = sqrt(squaredNorm(u));
    assertSolves(
        4.5, Minimax.minimize(u).plus(norm.pow(2)).plus(squaredNorm(u.minus(new double[] {3, 0}))));
    assertSolves(
        2.75, Minimax.minimize(u).plus(norm).plus(squaredNorm(u.minus(new double[] {3, 0}))));
    assertSolves(
        0.04, Minimax.minimize(u).plus(norm).plus(squaredNorm(u.minus(new double[] {0.2, 0}))));
    assertSolves(
        -2.75,
        Minimax.minimize(x)
            .maximize(u)
            .minus(norm)
            .minus(squaredNorm(u.minus(new double[] {3, 0}))));
  }

  @Test
  void anOuterStartOnTheEdge() {
    Minimax model = Minimax.minimize(x).subjectTo(nonnegative(x));
    assertSolves(-0.25, model.plus(x).minus(sqrt(x)));
    assertSolves(1, model.plus(x).minus(log(x)));
    assertSolves(-1 / Math.E, model.plus(x.times(log(x))));
  }

  @Test
  void anOuterOptimumOnTheEdge() {
    Minimax model = Minimax.minimize(x).subjectTo(box(x, 0, 1));
    assertSolves(0, model.plus(sqrt(x)));
    assertSolves(0, model.plus(sqrt(x)).startAt(x, 0.7));
    assertSolves(0, model.plus(sqrt(constant(1).minus(x))));
  }

  @Test
  void encloseSearchesFromTheDeclaredStart() {
    Minimax model = Minimax.minimize(x).maximize(y).minus(x.times(y)).subjectTo(nonnegative(y));
    assertEquals(-1, model.plus(log(y)).startAt(y, 1).compile().enclose(1).lowerBound(), 1e-12);
    assertEquals(-1, model.plus(log(y)).compile().enclose(1).lowerBound(), 1e-12);
    assertEquals(
        -101,
        model.plus(log(y.minus(100))).startAt(y, 105).compile().enclose(1).lowerBound(),
        1e-12);
  }

  @Test
  void anOverflowThatSaturatesHasNoSlope() {
    assertSolves(
        0,
        Minimax.minimize(x)
            .plus(constant(1).dividedBy(exp(x.negate()).plus(1)))
            .plus(x.plus(800).pow(2)));
  }

  @Test
  void aWarmStartIsProjected() {
    Minimax model = Minimax.minimize(u).plus(squaredNorm(u.minus(new double[] {3, 4})));
    Solution wide = model.subjectTo(ball(u, 2)).compile().solve();
    Problem narrow = model.subjectTo(ball(u, 1)).compile();
    assertEquals(16, narrow.solve(ProximalBundle.builder().build(), wide).value(), 1e-9);
    String message =
        assertThrows(IllegalArgumentException.class, () -> narrow.enclose(3, 4)).getMessage();
    assertTrue(message.startsWith("u "), message);
  }

  @Test
  void aMessageNamesTheTermItsArgumentAndARemedy() {
    assertSays(
        Minimax.minimize(u).plus(sum(log(u.minus(2)))).startAt(u, 3, 1),
        "log(u - 2) is NaN where entry 1 of u - 2 is -1; keep u - 2 positive");
    assertSays(
        Minimax.minimize(x).plus(log(exp(x).plus(1))).startAt(x, 800),
        "exp(x) is Infinity where x is 800",
        "softplus");
    assertSays(
        Minimax.minimize(x).plus(x.plus(1).dividedBy(x)).subjectTo(box(x, 0, 0)),
        "(x + 1) / x is Infinity where x is 0; keep x away from 0");
  }

  @Test
  void formulasPrintAsWritten() {
    assertEquals("u.get(0) - x / (y * 2)", u.get(0).minus(x.dividedBy(y.times(2))).toString());
    assertEquals("(x + y).pow(0.5) * mean(u)", x.plus(y).pow(0.5).times(mean(u)).toString());
    assertEquals("dot(log(u), u)", dot(log(u), u).toString());
    assertEquals("u * (x - 1)", u.times(x.minus(1)).toString());
    assertEquals("quadraticForm([2x2], u)", quadraticForm(new double[2][2], u).toString());
    assertEquals("matmul(u, [2x3])", matmul(u, new double[2][3]).toString());
  }
}
