package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.lInfNorm;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.reshape;
import static org.minimax4j.dsl.Terms.squaredNorm;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.solver.Status;

/** Real problems compile as they are written, and plain {@code solve()} finds their optima. */
class RealProblemsTest {
  @ParameterizedTest(name = "{0}")
  @MethodSource("org.minimax4j.dsl.RealProblems#all")
  void endsAtTheReference(RealProblems.Case real) {
    Solution solution = real.problem().compile().solve();
    double allowed = real.error() * Math.abs(real.reference());
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isCloseTo(real.reference(), within(allowed));
    assertThat(solution.violation()).isLessThanOrEqualTo(1e-6);
    assertThat(solution.lowerBound()).isLessThanOrEqualTo(real.reference() + allowed);
    assertThat(solution.upperBound()).isGreaterThanOrEqualTo(real.reference() - allowed);
  }

  /** The best uniform line through t² on a symmetric grid is level, as is the best in L1. */
  @Test
  void fitsOfRawYearsNeedNoCentring() {
    double[][] years = RealProblems.table(11, 2, (i, j) -> j == 0 ? 1 : 1950 + i);
    double[] squares = IntStream.range(0, 11).mapToDouble(i -> 6e4 + (i - 5) * (i - 5)).toArray();
    Variable w = Variable.vector("w", 2);
    Expression residuals = matmul(years, w).minus(squares);
    Solution uniform = Minimax.minimize(w).plus(lInfNorm(residuals)).compile().solve();
    Solution absolute = Minimax.minimize(w).plus(l1(residuals)).compile().solve();
    assertThat(List.of(uniform.status(), absolute.status())).containsOnly(Status.STATIONARY);
    assertThat(uniform.value()).isCloseTo(12.5, within(1.25e-5));
    assertThat(absolute.value()).isCloseTo(9 + 2 * (8 + 5 + 0 + 7 + 16), within(8e-5));
  }

  /** SLSQP's multipliers, on the epigraph form. */
  @Test
  void theGroupsWeightsComeBack() {
    Variable w = Variable.vector("w", 3);
    Penalty worst = RealProblems.worstGroup(w);
    assertThat(Minimax.minimize(w).plus(worst).compile().solve().multiplier(worst))
        .containsExactly(new double[] {0.83029263, 0, 0.16970737}, within(1e-3));
  }

  /**
   * The first player's sequences are bet, check, check-call and check-fold for each card; the
   * second's are call, fold, bet and check. Kuhn (1950) gives the value and all equilibria.
   */
  @Test
  void kuhnPokerHasItsEquilibrium() {
    double[][] loss = new double[12][12];
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        double deal = a == b ? 0 : 1.0 / 6;
        double showdown = deal * Math.signum((double) (b - a));
        loss[4 * a][4 * b] = 2 * showdown;
        loss[4 * a][4 * b + 1] = -deal;
        loss[4 * a + 1][4 * b + 3] = showdown;
        loss[4 * a + 2][4 * b + 2] = 2 * showdown;
        loss[4 * a + 3][4 * b + 2] = deal;
      }
    }
    Variable x = Variable.vector("x", 12);
    Variable y = Variable.vector("y", 12);
    double[][] first = {{1, 0}, {1, -1}, {0, 1}, {0, 1}};
    double[][] second = {{1, 0}, {1, 0}, {0, 1}, {0, 1}};
    Solution solution =
        Minimax.minimize(x)
            .maximize(y)
            .plus(dot(x, matmul(loss, y)))
            .subjectTo(x.atLeast(0), matmul(reshape(x, 3, 4), first).equalTo(new double[] {1, 0}))
            .subjectTo(y.atLeast(0), matmul(reshape(y, 3, 4), second).equalTo(1))
            .compile()
            .solve();
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isCloseTo(1.0 / 18, within(5e-8));
    double third = 1.0 / 3;
    assertThat(solution.array(y))
        .containsExactly(
            new double[] {0, 1, third, 1 - third, third, 1 - third, 0, 1, 1, 0, 1, 0},
            within(1e-5));
    double[] plan = solution.array(x);
    double bluff = plan[0];
    assertThat(new double[] {plan[2], plan[4], plan[6], plan[8], plan[11]})
        .containsExactly(new double[] {0, 0, bluff + third, 3 * bluff, 0}, within(1e-5));
  }

  /**
   * For any u and v within [-1, 1], {@code <F, d> - ||d||²/2} with {@code d = λDᵀ(u, v)} is a
   * bound.
   */
  @Test
  void denoisingClosesItsDualityGap() {
    int n = 24;
    double weight = 0.2;
    double[][] noise = RealProblems.noise(n, n, 7);
    double[][] image = RealProblems.table(n, n, (i, j) -> (i + j > n ? 1 : 0) + 0.3 * noise[i][j]);
    Variable u = Variable.matrix("U", n, n);
    Penalty down = l1(u.slice(1, n).minus(u.slice(0, n - 1)));
    Penalty across = l1(u.transpose().slice(1, n).minus(u.transpose().slice(0, n - 1)));
    Solution solution =
        Minimax.minimize(u)
            .plus(0.5, squaredNorm(u.minus(image)))
            .plus(weight, down)
            .plus(weight, across)
            .compile()
            .solve();
    double[] vertical = solution.multiplier(down);
    double[] horizontal = solution.multiplier(across);
    double[][] d = new double[n][n];
    for (int k = 0; k < vertical.length; k++) {
      assertThat(Math.max(Math.abs(vertical[k]), Math.abs(horizontal[k]))).isLessThanOrEqualTo(1);
      d[k / n + 1][k % n] += weight * vertical[k];
      d[k / n][k % n] -= weight * vertical[k];
      d[k % n][k / n + 1] += weight * horizontal[k];
      d[k % n][k / n] -= weight * horizontal[k];
    }
    double dual =
        IntStream.range(0, n * n)
            .mapToDouble(k -> d[k / n][k % n] * (image[k / n][k % n] - d[k / n][k % n] / 2))
            .sum();
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.value() - dual).isBetween(0.0, 1e-6 * dual);
  }
}
