package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.junit.jupiter.api.Test;
import org.minimax4j.project.ExampleRun;

class MatrixGameTest {
  /** With 2 added to each payoff, the value is 1 over the most that Σu can be with Aᵀu ≤ 1. */
  @Test
  void valueAndStrategyMatchTheLinearProgram() {
    Random random = new Random(1);
    double[][] payoffs = new double[20][];
    Arrays.setAll(payoffs, i -> random.doubles(30, -1, 1).toArray());
    List<LinearConstraint> columns =
        IntStream.range(0, 30)
            .mapToObj(j -> Arrays.stream(payoffs).mapToDouble(row -> row[j] + 2).toArray())
            .map(column -> new LinearConstraint(column, Relationship.LEQ, 1))
            .toList();
    PointValuePair optimum =
        new SimplexSolver()
            .optimize(
                new LinearObjectiveFunction(DoubleStream.generate(() -> 1).limit(20).toArray(), 0),
                new LinearConstraintSet(columns),
                new NonNegativeConstraint(true),
                GoalType.MAXIMIZE);
    double value = 1 / optimum.getValue() - 2;
    double[] strategy = Arrays.stream(optimum.getPoint()).map(u -> u * (value + 2)).toArray();

    ExampleRun run = ExampleRun.succeeding("MatrixGame");

    assertThat(run.out()).contains("STATIONARY");
    assertThat(run.number("value of the game:")).isCloseTo(value, within(1e-6));
    // The bound is printed to nine decimals.
    assertThat(run.number("at most:")).isBetween(value - 5e-10, value + 1e-6);
    assertThat(run.numbers("row strategy:")).containsExactly(strategy, within(1e-4));
    assertThat(run.number("at least:")).isBetween(value - 1e-6, value + 5e-10);
    assertThat(run.number("duality gap:")).isBetween(0.0, 1e-6);
    // Thirty shares, each printed to six decimals, move a payoff by at most 1.5e-5.
    double[] reply = run.numbers("column strategy:");
    assertThat(Arrays.stream(reply).sum()).isCloseTo(1, within(1.5e-5));
    for (double[] row : payoffs) {
      assertThat(IntStream.range(0, 30).mapToDouble(j -> row[j] * reply[j]).sum())
          .isGreaterThan(value - 1.6e-5);
    }
  }
}
