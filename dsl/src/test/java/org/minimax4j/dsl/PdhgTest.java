package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.method.pdhg.Pdhg;

/** PDHG alone, without the method that the default solver would go on with. */
class PdhgTest {
  private static final double TOLERANCE = 1e-6;

  private Variable x = Variable.scalar("x");
  private Variable y = Variable.scalar("y");

  private static Solution solve(Minimax model, Listener... listeners) {
    Problem problem = model.compile();
    assertThat(Pdhg.accepts(problem.oracle())).isTrue();
    Driver driver = new Driver(2000, Long.MAX_VALUE, List.of(listeners));
    return problem.solve(
        (oracle, x, y) -> driver.solve(oracle, x, y, run -> Pdhg.algorithm(run, TOLERANCE)));
  }

  private static Solution solved(Minimax model) {
    Solution solution = solve(model);
    assertThat(solution.status()).as(solution.message()).isEqualTo(Status.STATIONARY);
    return solution;
  }

  private static double[][] uniform(long seed, int rows, int columns, double low, double high) {
    Random random = new Random(seed);
    return Stream.generate(() -> random.doubles(columns, low, high).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private Minimax players(double[][] a) {
    x = Variable.vector("x", a[0].length);
    y = Variable.vector("y", a.length);
    return Minimax.minimize(x).maximize(y);
  }

  private Minimax game(double[][] a) {
    return players(a).plus(dot(y, matmul(a, x))).subjectTo(simplex(x), simplex(y));
  }

  private Minimax deviations(double[][] a, double[] b) {
    return players(a).plus(dot(y, matmul(a, x).minus(b))).subjectTo(box(y, -1, 1));
  }

  private static double deviation(double[][] a, double[] b, double[] at) {
    return IntStream.range(0, b.length)
        .mapToDouble(i -> Math.abs(Vectors.dot(a[i], at) - b[i]))
        .sum();
  }

  @Test
  void aGameGivesBothEquilibriumStrategies() {
    Solution solution = solved(game(new double[][] {{1, 3}, {2, 1}}));
    assertThat(solution.array(x)).containsExactly(new double[] {2 / 3.0, 1 / 3.0}, within(1e-6));
    assertThat(solution.array(y)).containsExactly(new double[] {1 / 3.0, 2 / 3.0}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0, 1e-12", "0, 1e12", "1, 1", "1e4, 1"})
  void neitherPlayerGainsByDeviatingWhateverTheUnitsAndOffset(double offset, double unit) {
    double[][] a = uniform(1, 60, 80, offset - unit, offset + unit);
    Solution solution = solved(game(a));
    double[] first = solution.array(x);
    double[] second = solution.array(y);
    double most = Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, first)).max().orElseThrow();
    for (int j = 0; j < first.length; j++) {
      int column = j;
      double paid = IntStream.range(0, a.length).mapToDouble(i -> second[i] * a[i][column]).sum();
      assertThat(most - paid).isLessThan(TOLERANCE * unit);
    }
    assertThat(solution.counts().proxesP()).isLessThan(5000);
  }

  @Test
  void aHugePayoffThatNobodyUsesDoesNotLoosenTheGap() {
    Solution solution = solve(game(new double[][] {{1, 3, 1e7}, {2, 1, 0}}));
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.upperBound()).isCloseTo(5 / 3.0, within(2 * TOLERANCE));
  }

  @Test
  void aTinyRowDoesNotLoosenTheGapUnderPenalties() {
    double c = 0.7534241774901167;
    double square = 0.9773988862345695;
    double weight = 0.6995139448251181;
    double tiny = 3.6554520565482017e-9;
    double[][] a = {{0}, {0}, {-c}, {tiny}, {-4}};
    Minimax model =
        players(a)
            .plus(dot(y, matmul(a, x).plus(weight)).plus(sum(x).times(c)))
            .plus(squaredNorm(x).times(square).minus(squaredNorm(y).times(tiny)))
            .plus(weight, l1(x))
            .minus(1.6270101582681915e-9, l1(y))
            .subjectTo(box(x, -1, 1), box(y, -1, 1));
    // Ψ is least at the kink of the last row.
    double at = weight / 4;
    double least = square * at * at + weight * at + 4 * weight;
    assertThat(solved(model).upperBound()).isCloseTo(least, within(TOLERANCE * least));
  }

  @Test
  void aTinyRowDoesNotLoosenTheGapUnderCurvature() {
    double[][] a = {{-2}, {0}, {0}, {-1.2678462185482917e-6}, {0}};
    double[] b = {
      -1.07115405353701,
      -0.42158893988798385,
      -1.350412695613634,
      0.42724609056159674,
      0.42114939075276236
    };
    double square = 0.9084892636364472;
    double weight = 0.500567513147589;
    Minimax model =
        players(a)
            .plus(dot(y, matmul(a, x).plus(b)).minus(sum(x).times(2)))
            .minus(squaredNorm(y).times(square))
            .plus(weight, l1(x))
            .subjectTo(ball(x, 1), box(y, -1, 1));
    // Ψ is smooth at its minimum, where the derivative of its parabolas vanishes.
    double[] column = Arrays.stream(a).mapToDouble(row -> row[0]).toArray();
    double at = (2 * square * (2 - weight) - Vectors.dot(column, b)) / Vectors.dot(column, column);
    double least = (weight - 2) * at;
    for (int i = 0; i < b.length; i++) {
      least += Math.pow(column[i] * at + b[i], 2) / (4 * square);
    }
    assertThat(solved(model).upperBound()).isCloseTo(least, within(TOLERANCE * least));
  }

  @Test
  void anOptimumOfZeroAtTheOriginIsASuccess() {
    double[][] a = {{-1.2265950734139965}, {0.5262802251927976}, {0.05108915325935229}};
    Minimax model =
        players(a)
            .plus(dot(y, matmul(a, x)).plus(sum(x).times(0.14255552349998)))
            .plus(squaredNorm(x).times(0.20304373960267405))
            .subjectTo(box(x, -1, 1), box(y, -1, 1));
    assertThat(solved(model).array(x)[0]).isCloseTo(0, within(1e-15));
  }

  /** The best line in least deviations passes through two of the points. */
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1e-9, 1e9, 1", "1e9, 1e-9, 1", "1, 1, 1e-4"})
  void aFitIsWithinTheToleranceInAnyUnits(double unitOfT, double unitOfB, double noise) {
    double[][] data = uniform(2, 40, 2, -1, 1);
    double[][] a =
        Arrays.stream(data).map(r -> new double[] {1, unitOfT * r[0]}).toArray(double[][]::new);
    double[] b = Arrays.stream(data).mapToDouble(r -> unitOfB * (r[0] + noise * r[1])).toArray();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < b.length; i++) {
      for (int k = 0; k < i; k++) {
        double slope = (b[i] - b[k]) / (a[i][1] - a[k][1]);
        least = Math.min(least, deviation(a, b, new double[] {b[i] - slope * a[i][1], slope}));
      }
    }
    Solution solution = solved(deviations(a, b).plus(constant(1e3 * unitOfB)));
    assertThat(deviation(a, b, solution.array(x))).isCloseTo(least, within(TOLERANCE * least));
  }

  @Test
  void anExactFitEnds() {
    double[][] a = uniform(3, 50, 5, -1, 1);
    double[] truth = {1, -2, 3, 0, 5};
    double[] b = Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, truth)).toArray();
    assertThat(solved(deviations(a, b)).array(x)).containsExactly(truth, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2e3, 1.7e6, 1.7e9, 1.7e12, 1.7e15})
  void nearlyCollinearColumnsGiveNoFalseSuccess(double first) {
    double[][] a = new double[20][];
    Arrays.setAll(a, k -> new double[] {1, first + 60 * k});
    double[] b = IntStream.range(0, 20).mapToDouble(k -> k / 2.0).toArray();
    Solution solution = solve(deviations(a, b));
    if (deviation(a, b, solution.array(x)) > TOLERANCE) {
      assertThat(solution.status()).isEqualTo(Status.STALLED);
    }
    assertThat(solution.counts().proxesP()).isLessThan(10_000);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e9, 1e-9})
  void aLinearProgramNeedsNoBoundOnItsMultipliers(double unit) {
    double[][] a = uniform(4, 15, 25, 0, 1);
    double[] c = uniform(5, 1, 25, 1, 2)[0];
    List<LinearConstraint> rows = new ArrayList<>();
    Arrays.stream(a).forEach(row -> rows.add(new LinearConstraint(row, Relationship.GEQ, 1)));
    PointValuePair optimum =
        new SimplexSolver()
            .optimize(
                new LinearObjectiveFunction(c, 0),
                new LinearConstraintSet(rows),
                new NonNegativeConstraint(true));
    Solution solution =
        solved(
            players(a)
                .plus(dot(c, x).times(unit))
                .minus(dot(y, matmul(a, x).minus(1)))
                .subjectTo(nonnegative(x), nonnegative(y)));
    double value = optimum.getValue();
    assertThat(Vectors.dot(c, solution.array(x))).isCloseTo(value, within(TOLERANCE * value));
    assertThat(Vectors.sum(solution.array(y)) / unit).isCloseTo(value, within(TOLERANCE * value));
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 2", "2, 2, 0"})
  void aQuadraticLagrangianGivesItsMultiplier(double centre, double least, double multiplier) {
    Solution solution =
        solved(
            Minimax.minimize(x)
                .maximize(y)
                .plus(x.minus(centre).pow(2).minus(y.times(x.minus(1))))
                .subjectTo(nonnegative(y)));
    assertThat(solution.array(x)[0]).isCloseTo(least, within(1e-5));
    assertThat(solution.array(y)[0]).isCloseTo(multiplier, within(1e-5));
  }

  /** The maximum over y is half the squared distance to b, so x is b, soft-thresholded. */
  @Test
  void penaltiesAndQuadraticsGoThroughTheirProxes() {
    double[] b = {3, -0.5, 0.2, -4};
    Minimax model = players(new double[4][4]);
    Solution solution = solved(model.plus(l1(x)).plus(dot(y, x.minus(b).minus(y.times(0.5)))));
    assertThat(solution.value()).isCloseTo(5 + (1 + 0.25 + 0.04 + 1) / 2, within(1e-5));
    assertThat(solution.array(x)).containsExactly(new double[] {2, 0, 0, -3}, within(1e-3));
  }

  @Test
  void aCurvatureThatVariesWithinABlockIsRefused() {
    Minimax model = game(new double[][] {{1, 3}, {2, 1}}).plus(x.get(0).pow(2));
    assertThat(Pdhg.accepts(model.compile().oracle())).isFalse();
  }

  @Test
  void aRayOfXBesideASteepCoordinateIsFound() {
    Minimax model = players(new double[1][2]).plus(dot(new double[] {1e7, -1}, x));
    Solution solution =
        solve(model.plus(y.get(0).times(x.get(0))).subjectTo(nonnegative(x), box(y, 0, 1)));
    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(solution.message()).contains("no minimum");
  }

  @Test
  void contradictoryConstraintsAreToldFromAMissingMinimum() {
    double[][] a = uniform(6, 100, 5, -1, 1);
    Minimax model = players(a);
    Expression slack = dot(y, matmul(a, x).plus(1));
    Solution infeasible = solve(model.plus(slack).subjectTo(nonnegative(y)));
    Solution unbounded =
        solve(Minimax.minimize(y).maximize(x).minus(slack).subjectTo(nonnegative(y)));
    assertThat(List.of(infeasible.status(), unbounded.status())).containsOnly(Status.UNBOUNDED);
    assertThat(infeasible.message()).contains("no maximum at any x");
    assertThat(unbounded.message()).contains("no minimum");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e9, 1e20})
  void aDistantBoundIsNoRay(double bound) {
    Solution solution =
        solve(
            Minimax.minimize(x)
                .maximize(y)
                .plus(x.times(y.minus(2)))
                .subjectTo(box(x, 0, bound), box(y, 0, 1)));
    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.array(x)[0]).isCloseTo(bound, within(TOLERANCE * bound));
  }

  @Test
  void anIterationAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] bytes = new long[2001];
    Listener meter =
        new Listener() {
          @Override
          public void onStep(Step step) {
            bytes[(int) step.iteration()] = threads.getCurrentThreadAllocatedBytes();
          }
        };
    int rounds = (int) solve(game(uniform(1, 100, 100, -1, 1)), meter).counts().iterations();
    long idle = IntStream.range(1, rounds).filter(k -> bytes[k + 1] == bytes[k]).count();
    assertThat(idle).isGreaterThan(rounds / 2);
  }
}
