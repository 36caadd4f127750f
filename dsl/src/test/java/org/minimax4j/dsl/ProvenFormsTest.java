package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.minimax4j.dsl.Instance.gaussian;
import static org.minimax4j.dsl.Instance.inner;
import static org.minimax4j.dsl.Instance.norm;
import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.minimax4j.solver.Enclosure;

/** Worst cases that have a proof at any size, against closed forms. */
class ProvenFormsTest {
  private static final Variable X = Variable.scalar("x");
  private static final Variable Y = Variable.vector("y", 8);

  private final Random random = new Random(1);

  private static Minimax over(Variable inner) {
    return Minimax.minimize(X).maximize(inner);
  }

  private static void assertEnclosed(Minimax declared, double psi, double... x) {
    Problem problem = declared.compile();
    Enclosure enclosure = problem.enclose(x);
    double size = Math.abs(psi);
    assertThat(enclosure.lowerBound())
        .as("%s", problem)
        .isBetween(psi - 1e-8 * size, psi + 1e-12 * size);
    assertThat(enclosure.upperBound())
        .as("%s", problem)
        .isBetween(psi - 1e-12 * size, psi + 1e-6 * size);
  }

  @Test
  void aRayleighQuotientPeaksAtTheTopEigenvalue() {
    double[][] a = gaussian(random, 8, 8);
    RealMatrix matrix = MatrixUtils.createRealMatrix(a);
    double top = new EigenDecomposition(matrix.add(matrix.transpose())).getRealEigenvalue(0) / 2;
    assertEnclosed(over(Y).plus(dot(Y, matmul(a, Y))).subjectTo(ball(Y, 3)), 9 * top, 0);
    assertEnclosed(
        over(Y).plus(sum(matmul(a, Y).times(Y).times(X))).subjectTo(ball(Y, 1)), 2 * top, 2);
    assertEnclosed(
        over(Y)
            .plus(sum(Y.pow(2)))
            .subjectTo(ball(Y.times(new double[] {1, 2, -0.5, 4, 5, 6, 7, 8}), 1)),
        4,
        0);
  }

  /** El Ghaoui and Lebret: the worst residual is ||Aw - b|| + ρ||w||. */
  @Test
  void robustLeastSquaresMatchesItsClosedForm() {
    double[][] a = gaussian(random, 12, 3);
    double[] b = gaussian(random, 12);
    double[] at = gaussian(random, 3);
    double[] residual = new double[12];
    Arrays.setAll(residual, i -> inner(a[i], at) - b[i]);
    double worst = norm(residual) + 0.5 * norm(at);
    Variable w = Variable.vector("w", 3);
    Variable d = Variable.matrix("d", 12, 3);
    Expression r = matmul(a, w).plus(matmul(d, w)).minus(b);
    assertEnclosed(
        Minimax.minimize(w).maximize(d).plus(squaredNorm(r)).subjectTo(ball(d, 0.5)),
        worst * worst,
        at);
    assertEnclosed(
        Minimax.minimize(w).maximize(d).plus(2, l2Norm(r)).subjectTo(ball(d, 0.5)), 2 * worst, at);
    assertEnclosed(
        Minimax.minimize(w).maximize(d).plus(sqrt(sum(r.pow(2)))).subjectTo(ball(d, 0.5)),
        worst,
        at);
  }

  @Test
  void aShiftedBallKeepsItsCentre() {
    double[] c = gaussian(random, 8);
    assertEnclosed(
        over(Y).plus(squaredNorm(Y)).subjectTo(ball(Y.minus(c), 2)), Math.pow(norm(c) + 2, 2), 0);
  }

  @Test
  void eachAttackedRowMovesToItsSupportPoint() {
    double[][] a = gaussian(random, 40, 10);
    double[] labels = Arrays.stream(gaussian(random, 40)).map(Math::signum).toArray();
    double[] at = gaussian(random, 10);
    Variable w = Variable.vector("w", 10);
    Variable d = Variable.matrix("d", 40, 10);
    Expression margin = matmul(d.plus(constant(a)), w).times(labels);
    List<UnaryOperator<Expression>> logistic =
        List.of(
            m -> softplus(m.negate()),
            m -> log(exp(m.negate()).plus(1)),
            m -> log(sigmoid(m)).negate());
    for (boolean round : new boolean[] {true, false}) {
      Constraint set = round ? ball(d, 0.25).rowWise() : box(d, -0.25, 0.25);
      double reach = 0.25 * (round ? norm(at) : Arrays.stream(at).map(Math::abs).sum());
      double loss = 0;
      double squares = 0;
      for (int i = 0; i < 40; i++) {
        double own = labels[i] * inner(a[i], at);
        loss += Math.log1p(Math.exp(reach - own));
        squares += Math.pow(Math.abs(own - 1) + reach, 2);
      }
      for (UnaryOperator<Expression> form : logistic) {
        assertEnclosed(
            Minimax.minimize(w).maximize(d).plus(sum(form.apply(margin))).subjectTo(set), loss, at);
      }
      assertEnclosed(
          Minimax.minimize(w).maximize(d).plus(squaredNorm(margin.minus(1))).subjectTo(set),
          squares,
          at);
    }
  }

  /** By the inequality of the means, Σ h exp(y) with Σ y = 0 is at least n (Π h)^(1/n). */
  @Test
  void aBondsWorstLogValueIsConcaveByTheSignOfItsHoldings() {
    Variable h = Variable.vector("h", 8);
    double[] at = {1, 2, 3, 1, 2, 3, 1, 2};
    double psi = -Math.log(8) - Arrays.stream(at).map(Math::log).sum() / 8;
    Expression worst = log(dot(h, exp(Y.minus(sum(Y).dividedBy(8))))).negate();
    Minimax bond = Minimax.minimize(h).maximize(Y).plus(worst).subjectTo(box(Y, -2, 2));
    assertEnclosed(bond.subjectTo(nonnegative(h)), psi, at);
    Problem shorted =
        Minimax.minimize(h)
            .maximize(Y)
            .plus(worst)
            .subjectTo(box(Y, -2, 2), box(h, -1, 3))
            .compile();
    assertThat(shorted.enclose(at).isProven()).isFalse();
  }

  @Test
  void theErrorOfAUniformFitIsEnclosedToSixDigits() {
    double[] c = {
      1.0000447502942726,
      1.0000383465085,
      0.4991969826349,
      0.1664246561338,
      0.0437936963741,
      0.0087381910015
    };
    Variable t = Variable.scalar("t");
    Expression error = exp(t).negate().plus(c[0]);
    for (int k = 1; k < c.length; k++) {
      error = error.plus(t.pow(k).times(c[k]));
    }
    Enclosure enclosure = over(t).plus(abs(error)).subjectTo(box(t, -1, 1)).compile().enclose(0);
    double atEnd = Math.E - Arrays.stream(c).sum();
    assertThat(enclosure.upperBound()).isBetween(atEnd, atEnd * (1 + 1e-6));
  }
}
