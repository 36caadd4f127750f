package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.cos;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.simplex;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Status;

class DefaultSolverTest {
  private final Variable x = Variable.scalar("x");
  private final Variable y = Variable.scalar("y");

  @Test
  void everySizeOfTable1IsSolvedAndProven() {
    double[] table = {
      -224.55, -228.22, -260.45, -808.08, -816.54, -837.63, -1102.26, -1082.37, -1022.22
    };
    List<Long> innerSolves = new ArrayList<>();
    for (int size = 0; size < table.length; size++) {
      double mean = 0;
      for (int seed = 0; seed < 10; seed++) {
        Instance instance =
            Instance.random(100 + size / 3 * 100, 100 + size % 3 * 100, 10 * size + seed);
        Solution solution = instance.problem().solve(AutoSolver.builder().starts(1).build());
        double scale = Math.abs(solution.value());
        assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
        assertThat(solution.upperBound() - solution.value()).isBetween(0.0, 1e-6 * scale);
        if (seed == 0) {
          assertThat(instance.psiByGrid(solution.array(instance.x())))
              .isBetween(solution.value() - 1e-9 * scale, solution.upperBound());
        }
        innerSolves.add(solution.counts().innerSolves());
        mean += solution.upperBound() / 10;
      }
      assertThat(mean).isLessThanOrEqualTo(8 * table[size]);
    }
    Collections.sort(innerSolves);
    assertThat(innerSolves.get(45)).isLessThanOrEqualTo(25);
  }

  /** Its condition number is about 15, for which even plain descent needs under 200 steps. */
  @Test
  void measuringScalesDoesNotSpoilALargeWellScaledProblem() {
    int size = 30_000;
    Random random = new Random(1);
    SparseMatrix design =
        SparseMatrix.of(
            size,
            size,
            IntStream.range(0, 5 * size).map(k -> k / 5).toArray(),
            random.ints(5 * size, 0, size).toArray(),
            random.doubles(5 * size, -0.8, 0.8).toArray());
    Variable weights = Variable.vector("weights", size);
    Variable errors = Variable.vector("errors", size);
    Solution solution =
        Minimax.minimize(weights)
            .maximize(errors)
            .plus(dot(errors, matmul(design, weights).minus(random.doubles(size, -2, 2).toArray())))
            .minus(0.5, squaredNorm(errors))
            .plus(0.5, squaredNorm(weights))
            .plus(0.1, l1(weights))
            .compile()
            .solve(ProximalBundle.builder().iterations(200).build());
    assertThat(solution.isOptimal()).as("%s", solution).isTrue();
    assertThat(solution.counts().iterations()).isLessThan(200);
  }

  /** About a third of these end near the origin, where most coordinates of y have tied maxima. */
  @Test
  void smallInstancesWithManyTiesFinishWellWithinTheDefaultLimit() {
    MinimaxSolver solver = ProximalBundle.builder().iterations(2500).build();
    for (int seed = 1; seed <= 30; seed++) {
      Solution solution = Instance.random(10, 10, seed).problem().solve(solver);
      assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
    }
  }

  /** The kink of h(x) + 10xy - h(y) is at 0, where y = ±√5 tie at 25. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1e-6, 1", "1e6, 1", "1, 1e-3", "1, 1e3", "1e6, 1e-3", "1e-6, 1e3"})
  void unitsDoNotMatter(double objective, double unit) {
    UnaryOperator<Expression> h = t -> t.pow(2).minus(1).times(t.pow(2).minus(9));
    Expression u = x.dividedBy(unit);
    Expression v = y.dividedBy(unit);
    Solution kinked =
        Minimax.minimize(x)
            .maximize(y)
            .plus(objective, h.apply(u).plus(u.times(v).times(10)).minus(h.apply(v)))
            .subjectTo(box(x, -4 * unit, 4 * unit), box(y, -4 * unit, 4 * unit))
            .startAt(x, 2.9 * unit)
            .compile()
            .solve();
    assertThat(kinked.status()).isEqualTo(Status.STATIONARY);
    assertThat(kinked.upperBound() / objective).isCloseTo(25, within(1e-6));

    Expression rosenbrock = v.minus(u.pow(2)).pow(2).times(100).plus(u.minus(1).pow(2));
    Solution smooth =
        Minimax.minimize(x, y)
            .plus(objective, rosenbrock)
            .startAt(x, -1.2 * unit)
            .startAt(y, unit)
            .compile()
            .solve();
    assertThat(smooth.status()).isEqualTo(Status.STATIONARY);
    assertThat(smooth.result().x()).containsExactly(new double[] {unit, unit}, within(1e-4 * unit));

    Instance instance = Instance.random(20, 30, 1);
    Expression z = instance.x();
    Solution large =
        instance
            .declare(
                matmul(instance.a(), z), matmul(instance.b(), z), z.minus(instance.c()), objective)
            .compile()
            .solve();
    assertThat(large.status()).isEqualTo(Status.STATIONARY);
    assertThat(large.value() / objective)
        .isCloseTo(instance.problem().solve().value(), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1, 1", "0, 1, 1.5", "1e-13, 0.1, 1", "0, 0.7, 1.3"})
  void aProblemWhoseOnlySlopeIsInItsPenaltyIsSolved(double slope, double radius, double start) {
    Variable z = Variable.vector("z", 2);
    Minimax problem =
        Minimax.minimize(z).plus(slope, sum(z)).plus(l1(z)).subjectTo(ball(z, 1, radius));
    double corner = 1 - radius / Math.sqrt(2);
    for (Minimax from : List.of(problem, problem.startAt(z, start, 1))) {
      Solution solution = from.compile().solve();
      assertThat(solution.status()).as("%s", solution).isEqualTo(Status.STATIONARY);
      assertThat(solution.array(z)).containsExactly(new double[] {corner, corner}, within(1e-6));
    }
  }

  @Test
  void example1EndsAtItsCorner() {
    Solution solution =
        Minimax.minimize(x)
            .maximize(y)
            .plus(x.times(cos(y).minus(1)))
            .subjectTo(box(x, 1, 2), box(y, Math.PI / 4, Math.PI))
            .startAt(y, Math.PI)
            .compile()
            .solve();
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.array(x)).containsExactly(2);
    assertThat(solution.array(y)).containsExactly(Math.PI / 4);
    assertThat(solution.upperBound()).isBetween(Math.sqrt(2) - 2, Math.sqrt(2) - 2 + 1e-9);
  }

  /** Each player's own solve bounds the value from its side, so together they prove it. */
  @ParameterizedTest
  @ValueSource(ints = {2, 10, 60})
  void bothPlayersOfAMatrixGameAgreeOnItsValue(int size) {
    double[][] payoff = Instance.gaussian(new Random(size), size + 3, size);
    Variable column = Variable.vector("column", size);
    Variable row = Variable.vector("row", size + 3);
    Expression game = dot(row, matmul(payoff, column));
    Constraint[] mixed = {simplex(row), simplex(column)};
    Solution above =
        Minimax.minimize(column).maximize(row).plus(game).subjectTo(mixed).compile().solve();
    Solution below =
        Minimax.minimize(row).maximize(column).minus(game).subjectTo(mixed).compile().solve();
    assertThat(List.of(above.status(), below.status())).containsOnly(Status.STATIONARY);
    assertThat(above.upperBound() + below.upperBound()).isBetween(0.0, 1e-6);
  }

  @Test
  void aWarmStartCarriesOverToAnotherProblemWithTheSameVariables() {
    Minimax wells = Minimax.minimize(x).plus(x.pow(2).minus(100).pow(2));
    Solution right = wells.startAt(x, 12).compile().solve();
    MinimaxSolver solver = ProximalBundle.builder().build();
    Solution again = wells.startAt(x, -12).compile().solve(solver, right);
    assertThat(again.status()).isEqualTo(Status.STATIONARY);
    assertThat(again.array(x)[0]).isCloseTo(10, within(1e-8));
  }

  @Test
  void aSparseProblemCostsItsNonzeros() {
    int n = 200_000;
    int[] diagonal = IntStream.range(0, n).toArray();
    int[] shifted = IntStream.range(0, n).map(i -> (i + 1) % n).toArray();
    SparseMatrix twice =
        SparseMatrix.of(n, n, diagonal, shifted, DoubleStream.generate(() -> 2).limit(n).toArray());
    Variable u = Variable.vector("u", n);
    Variable v = Variable.vector("v", n);
    Solution solution =
        Minimax.minimize(u)
            .maximize(v)
            .plus(0.5, squaredNorm(u))
            .plus(dot(v, matmul(twice, u)))
            .minus(0.5, squaredNorm(v))
            .minus(5, sum(u))
            .compile()
            .solve();
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.upperBound()).isBetween(-2.5 * n, -2.5 * n * (1 - 1e-9));
    assertThat(solution.array(v)[n - 1]).isCloseTo(2, within(1e-6));
  }
}
