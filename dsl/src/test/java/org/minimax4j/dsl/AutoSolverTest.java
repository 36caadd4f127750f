package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Status;

/** The choice of method, and what it returns beside x. */
class AutoSolverTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Variable x = Variable.scalar("x");
  private final Variable y = Variable.scalar("y");

  private static Solution game(double[][] payoff) {
    Variable u = Variable.vector("u", payoff.length);
    Variable v = Variable.vector("v", payoff[0].length);
    return Minimax.minimize(u)
        .maximize(v)
        .plus(dot(u, matmul(payoff, v)))
        .subjectTo(simplex(u), simplex(v))
        .compile()
        .solve();
  }

  @Test
  void aGameGivesBothEquilibriumStrategiesAndAProof() {
    Solution solution = game(new double[][] {{1, 2}, {3, 1}});

    assertThat(solution.result().x())
        .containsExactly(new double[] {2.0 / 3, 1.0 / 3}, within(1e-7));
    assertThat(solution.result().y())
        .containsExactly(new double[] {1.0 / 3, 2.0 / 3}, within(1e-7));
    assertThat(5.0 / 3).isBetween(solution.lowerBound(), solution.upperBound());
    assertThat(solution.isOptimal()).isTrue();
    assertThat(solution.toString()).contains("method of multipliers", "optimal");
  }

  @Test
  void aFairGameIsProvenOptimalToo() {
    Solution solution = game(new double[][] {{0, 1, -2}, {-1, 0, 3}, {2, -3, 0}});

    assertThat(solution.result().y())
        .containsExactly(new double[] {0.5, 1.0 / 3, 1.0 / 6}, within(1e-7));
    assertThat(solution.isOptimal()).as("%s", solution).isTrue();
  }

  /** In a symmetric game of odd order the equilibrium is unique, so both players play it. */
  @Test
  void aValueOfZeroCostsNeitherAccuracyNorTime() {
    for (int seed = 0; seed < 60; seed++) {
      int n = 3 + 2 * (seed % 4);
      double[][] draw = Instance.gaussian(new Random(seed), n, n);
      double[][] payoff = new double[n][n];
      for (int k = 0; k < n * n; k++) {
        payoff[k / n][k % n] = draw[k / n][k % n] - draw[k % n][k / n];
      }
      Solution solution = game(payoff);

      assertThat(solution.result().y()).containsExactly(solution.result().x(), within(1e-7));
      assertThat(solution.result().counts().iterations()).isLessThan(1000);
    }
  }

  @Test
  void aLargeGameGoesToPdhg() {
    Solution solution = game(Instance.gaussian(new Random(1), 80, 70));

    assertThat(solution.result().method()).contains("PDHG");
    assertThat(solution.isOptimal()).as("%s", solution).isTrue();
  }

  @Test
  void aPlainLagrangianGivesItsMultiplier() {
    Solution solution =
        Minimax.minimize(x)
            .maximize(y)
            .plus(x.pow(2))
            .minus(y.times(x.minus(1)))
            .subjectTo(box(y, 0, INFINITY))
            .compile()
            .solve();

    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.array(y)[0]).isCloseTo(2, within(1e-7));
    assertThat(solution.lowerBound()).isBetween(1 - 1e-9, 1.0);
  }

  /** The multiplier of x ≥ 1 is the slope of x² + x²/2 there. */
  @Test
  void aMultiplierMayStandBesideAConcaveTerm() {
    Variable z = Variable.scalar("z");
    Solution solution =
        Minimax.minimize(x)
            .maximize(y, z)
            .plus(x.pow(2))
            .plus(x.times(z))
            .minus(0.5, z.pow(2))
            .minus(y.times(x.minus(1)))
            .subjectTo(box(y, 0, INFINITY))
            .compile()
            .solve();

    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
    assertThat(solution.result().y()).containsExactly(new double[] {3, 1}, within(1e-6));
  }

  /** Ψ = |x| + x/2 + 1: the slopes 3/2 and -1/2 cancel with weights 1/4 and 3/4. */
  @Test
  void aKinkIsHeldByWeightedWorstCases() {
    Solution solution =
        Minimax.minimize(x)
            .maximize(y)
            .plus(x.times(y.plus(0.5)))
            .plus(y.pow(2))
            .subjectTo(box(x, -2, 2), box(y, -1, 1))
            .startAt(x, 1.3)
            .compile()
            .solve();

    assertThat(solution.worstCases())
        .extracting(worst -> worst.array(y)[0])
        .containsExactly(-1.0, 1.0);
    assertThat(solution.worstCases().get(0).weight()).isCloseTo(0.75, within(1e-9));
    assertThat(solution.lowerBound()).isBetween(1 - 1e-9, 1.0);
    assertThat(solution.isOptimal()).isTrue();
  }

  @Test
  void aLocalMinimumIsNotCalledOptimal() {
    Solution solution =
        Minimax.minimize(x)
            .plus(cos(x))
            .plus(0.01, x)
            .subjectTo(box(x, -12, 12))
            .startAt(x, 9)
            .compile()
            .solve();

    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.isOptimal()).isFalse();
  }

  /** Each order may lie anywhere between the two middle demands, at a cost of Σ |d - median|. */
  @Test
  void aFlatOptimumIsStationary() {
    double[][] demand = new double[100][2];
    double[] targets = new double[100];
    for (int k = 0; k < 100; k++) {
      demand[k][k / 50] = 1;
      targets[k] = 100 + k % 50;
    }
    Variable orders = Variable.vector("orders", 2);
    Variable v = Variable.vector("v", 100);
    Problem problem =
        Minimax.minimize(orders)
            .maximize(v)
            .plus(dot(v, matmul(demand, orders).minus(targets)))
            .subjectTo(box(v, -1, 1), box(orders, 0, 500))
            .compile();

    for (Solution solution :
        List.of(problem.solve(), problem.solve(ProximalBundle.builder().build()))) {
      assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
      assertThat(solution.value()).isCloseTo(2 * 625, within(1e-3));
    }
  }

  @Test
  void contradictoryConstraintsAreToldFromAMissingMinimum() {
    Variable z = Variable.scalar("z");
    Minimax atMostZero =
        Minimax.minimize(x).maximize(y).plus(x).plus(y.times(x)).subjectTo(box(y, 0, INFINITY));

    Solution unbounded = atMostZero.compile().solve();
    Solution infeasible =
        atMostZero
            .maximize(z)
            .minus(z.times(x.minus(1)))
            .subjectTo(box(z, 0, INFINITY))
            .compile()
            .solve();

    assertThat(List.of(unbounded.status(), infeasible.status())).containsOnly(Status.UNBOUNDED);
    assertThat(unbounded.message()).contains("no minimum");
    assertThat(infeasible.message()).contains("no maximum at any x");
    assertThat(unbounded.counts().iterations() + infeasible.counts().iterations()).isLessThan(1000);
  }

  @Test
  void aRunThatIsOutOfTimeKeepsItsCheapBounds() {
    Problem problem =
        Minimax.minimize(x)
            .maximize(y)
            .plus(x.minus(1).pow(2))
            .plus(x.times(y))
            .subjectTo(box(y, -1, 1))
            .compile();
    problem.solve();
    Listener slow = step -> LockSupport.parkNanos(2_010_000_000L);

    Solution solution =
        problem.solve(AutoSolver.builder().timeLimit(Duration.ofSeconds(2)).listener(slow).build());

    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(solution.upperBound()).isCloseTo(1, within(1e-9));
    assertThat(solution.lowerBound()).isCloseTo(0, within(1e-9));
  }
}
