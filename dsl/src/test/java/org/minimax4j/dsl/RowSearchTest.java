package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Cores;
import org.minimax4j.solver.internal.structure.RowSplit;

/** Inner problems that split by row, against grids and closed forms. */
class RowSearchTest {
  private static final String METHOD = "each row's best response";
  private static final double RADIUS = 0.3;
  private static final double DECAY = 0.002;
  private static final int HIDDEN = 4;

  /** A classifier of points in the plane, whose weights are the layer, its bias and the output. */
  private static final class Network {
    final double[][] points;
    final double[] labels;
    final boolean rectified;
    final boolean round;

    Network(int rows, boolean rectified, boolean round) {
      Random random = new Random(1);
      points = gaussian(random, rows, 2);
      labels = Arrays.stream(points).mapToDouble(p -> Math.signum(p[0] * p[1] + p[0])).toArray();
      this.rectified = rectified;
      this.round = round;
    }

    Problem compile(double spread) {
      Random random = new Random(2);
      Variable layer = Variable.matrix("layer", 2, HIDDEN);
      Variable bias = Variable.vector("bias", HIDDEN);
      Variable output = Variable.vector("output", HIDDEN);
      Variable moves = Variable.matrix("moves", points.length, 2);
      Expression sums = matmul(moves.plus(points), layer).plus(bias);
      Expression margins = matmul(rectified ? relu(sums) : tanh(sums), output).times(labels);
      return Minimax.minimize(layer, bias, output)
          .maximize(moves)
          .plus(mean(softplus(margins.negate())))
          .plus(DECAY, squaredNorm(layer).plus(squaredNorm(bias)).plus(squaredNorm(output)))
          .subjectTo(round ? ball(moves, RADIUS).rowWise() : box(moves, -RADIUS, RADIUS))
          .startAt(layer, random.doubles(2 * HIDDEN).map(u -> spread * (2 * u - 1)).toArray())
          .startAt(output, random.doubles(HIDDEN).map(u -> spread * (2 * u - 1)).toArray())
          .compile();
    }

    /** Returns Ψ, each row's maximum taken on a grid that is refined about its best node. */
    double worstCase(double[] w) {
      double sum = 0;
      for (int i = 0; i < points.length; i++) {
        int row = i;
        sum +=
            onGrid(
                (u, v) ->
                    round
                        ? loss(
                            w,
                            row,
                            RADIUS * (1 + u) / 2 * Math.cos(4 * v),
                            RADIUS * (1 + u) / 2 * Math.sin(4 * v))
                        : loss(w, row, RADIUS * u, RADIUS * v));
      }
      return sum / points.length + DECAY * Arrays.stream(w).map(v -> v * v).sum();
    }

    private double loss(double[] w, int row, double du, double dv) {
      double score = 0;
      for (int h = 0; h < HIDDEN; h++) {
        double sum =
            (points[row][0] + du) * w[h]
                + (points[row][1] + dv) * w[HIDDEN + h]
                + w[2 * HIDDEN + h];
        score += (rectified ? Math.max(0, sum) : Math.tanh(sum)) * w[3 * HIDDEN + h];
      }
      return Math.log1p(Math.exp(-labels[row] * score));
    }
  }

  /** Returns the maximum over [-1, 1]². */
  private static double onGrid(DoubleBinaryOperator function) {
    double best = Double.NEGATIVE_INFINITY;
    double[] at = {0, 0};
    int nodes = 25;
    for (double width = 1; width > 1e-6; width *= 3.0 / nodes, nodes = 8) {
      double[] center = at;
      for (int i = -nodes; i <= nodes; i++) {
        for (int j = -nodes; j <= nodes; j++) {
          double u = Math.max(-1, Math.min(1, center[0] + width * i / nodes));
          double v = Math.max(-1, Math.min(1, center[1] + width * j / nodes));
          double value = function.applyAsDouble(u, v);
          if (value > best) {
            best = value;
            at = new double[] {u, v};
          }
        }
      }
    }
    return best;
  }

  private static double[][] gaussian(Random random, int rows, int columns) {
    double[][] entries = new double[rows][columns];
    for (double[] row : entries) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return entries;
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void trainsANetworkToALocalMinimumOfItsTrueWorstCase(boolean rectified, boolean round) {
    Network network = new Network(60, rectified, round);
    Solution solution = network.compile(1).solve();

    assertThat(solution.result().method()).contains(METHOD);
    assertThat(solution.status()).isIn(Status.STATIONARY, Status.STALLED);
    double[] weights = solution.result().x();
    double truth = network.worstCase(weights);
    assertThat(solution.value()).isCloseTo(truth, within(1e-5 * truth));
    assertThat(solution.upperBound()).isGreaterThanOrEqualTo(truth);
    assertThat(truth).isLessThan(network.worstCase(new double[weights.length]) - 0.05);
    double allowed = (solution.status() == Status.STATIONARY ? 1e-6 : 1e-4) * truth;
    for (int i = 0; i < weights.length; i++) {
      for (double step : new double[] {-1e-3, 1e-3}) {
        double[] nearby = weights.clone();
        nearby[i] += step;
        assertThat(network.worstCase(nearby)).isGreaterThan(truth - allowed);
      }
    }
  }

  @Test
  void leavesTheSaddleAtZeroWeights() {
    Network network = new Network(60, true, false);
    Solution solution = network.compile(0).solve();

    assertThat(network.worstCase(solution.result().x())).isLessThan(Math.log(2) - 0.05);
  }

  /** No joint restart could put all 200 rows on their higher hills. */
  @Test
  void findsEveryRowsHighestHill() {
    int rows = 200;
    double[] tilts = new Random(3).doubles(rows, -0.1, 0.1).toArray();
    Variable t = Variable.scalar("t");
    Variable y = Variable.vector("y", rows);
    Problem problem =
        Minimax.minimize(t)
            .maximize(y)
            .plus(t.pow(2))
            .minus(squaredNorm(y.pow(2).minus(1)))
            .plus(dot(tilts, tanh(y)))
            .compile();

    double truth =
        Arrays.stream(tilts)
            .map(c -> onGrid((u, v) -> c * Math.tanh(2 * u) - Math.pow(4 * u * u - 1, 2)))
            .sum();
    Enclosure enclosure = problem.enclose(0);
    assertThat(enclosure.lowerBound()).isCloseTo(truth, within(1e-8));
    assertThat(enclosure.upperBound()).isGreaterThanOrEqualTo(truth);
  }

  /** Softmax regression is convex in a row's move, so a corner of the box is its worst case. */
  @Test
  void matchesSoftmaxRegressionWithEveryCornerSpelledOut() {
    int rows = 30;
    int width = 5;
    double[][] data = gaussian(new Random(4), rows, width);
    double[][] oneHot = new double[rows][3];
    for (int i = 0; i < rows; i++) {
      oneHot[i][data[i][0] > 0.4 ? 0 : data[i][1] > 0 ? 1 : 2] = 1;
    }
    Variable w = Variable.matrix("w", width, 3);
    Variable moves = Variable.matrix("moves", rows, width);
    Function<Expression, Expression> losses =
        inputs -> rowLogSumExp(matmul(inputs, w)).minus(rowSums(matmul(inputs, w).times(oneHot)));
    Minimax decayed = Minimax.minimize(w).plus(DECAY, squaredNorm(w));
    Solution searched =
        decayed
            .maximize(moves)
            .plus(mean(losses.apply(moves.plus(data))))
            .subjectTo(box(moves, -0.1, 0.1))
            .compile()
            .solve();

    Expression[] corners = new Expression[1 << width];
    for (int k = 0; k < corners.length; k++) {
      int bits = k;
      double[] corner =
          IntStream.range(0, width).mapToDouble(j -> 0.2 * (bits >> j & 1) - 0.1).toArray();
      corners[k] = losses.apply(constant(data).plus(corner));
    }
    Expression table = reshape(concat(corners), corners.length, rows);
    Minimax spelledOut = decayed;
    for (int i = 0; i < rows; i++) {
      spelledOut = spelledOut.plus(1.0 / rows, max(table.column(i)));
    }
    double optimum = spelledOut.compile().solve().value();

    assertThat(searched.result().method()).contains(METHOD);
    double allowed = searched.status() == Status.STATIONARY ? 2e-6 : 1e-4;
    assertThat(searched.value()).isCloseTo(optimum, within(allowed * optimum));
    assertThat(searched.lowerBound()).isLessThanOrEqualTo(optimum);
  }

  @Test
  void rowsAreWhatNoTermJoinsAndTheirPayoffsAddUp() {
    Variable t = Variable.scalar("t");
    Variable y = Variable.matrix("y", 3, 5);
    Minimax base = Minimax.minimize(t).maximize(y).plus(t.pow(2));
    Minimax byColumn =
        base.plus(dot(sin(columnSums(y)), cos(y.row(0))).times(t))
            .plus(squaredNorm(tanh(y)))
            .minus(0.5, l1(y));
    RowSplit split = RowSplit.of(byColumn.compile().oracle()).orElseThrow();
    assertThat(split.rowOfCoordinate())
        .containsExactly(IntStream.range(0, 15).map(i -> i % 5).toArray());

    double[] at = new Random(5).doubles(15, -1, 1).toArray();
    double[] payoffs = new double[5];
    RowSplit.Evaluator evaluator = split.newEvaluator();
    evaluator.moveTo(new double[] {2});
    evaluator.evaluate(at, payoffs, new double[15]);
    for (int j = 0; j < 5; j++) {
      double[] column = {at[j], at[5 + j], at[10 + j]};
      double expected =
          2 * Math.sin(Arrays.stream(column).sum()) * Math.cos(at[j])
              + Arrays.stream(column).map(v -> Math.pow(Math.tanh(v), 2) - Math.abs(v) / 2).sum();
      assertThat(payoffs[j]).isCloseTo(expected, within(1e-14));
    }

    for (Minimax joined :
        List.of(
            byColumn.plus(sum(sin(rowSums(y)))),
            base.plus(sum(sin(y))).subjectTo(ball(y, 9)),
            base.plus(sin(sum(sin(y)))))) {
      assertThat(RowSplit.of(joined.compile().oracle())).isEmpty();
    }
  }

  @Test
  void aRowWithNoMaximumIsUnbounded() {
    Variable t = Variable.scalar("t");
    Variable y = Variable.vector("y", 20);
    Problem problem =
        Minimax.minimize(t).maximize(y).plus(t.pow(2)).plus(sum(softplus(y.plus(t)))).compile();

    assertThat(problem.solve().status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void oneSeedGivesOneAnswerOnAnyNumberOfThreads() {
    Problem problem = new Network(6000, false, false).compile(1);
    AutoSolver solver = AutoSolver.builder().iterations(30).build();
    Solution onAll = problem.solve(solver);
    assertThat(onAll.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(onAll.counts().iterations()).isEqualTo(30);

    Solution onOne = occupying(Cores.all(), () -> problem.solve(solver));
    assertThat(onOne.result().x()).containsExactly(onAll.result().x());
    assertThat(onOne.result().y()).containsExactly(onAll.result().y());
  }

  private static Solution occupying(int cores, Supplier<Solution> solve) {
    return cores == 0 ? solve.get() : Cores.occupy(() -> occupying(cores - 1, solve));
  }

  @Test
  void endsWithAFeasiblePairWhenTheTimeRunsOut() {
    Network network = new Network(50_000, true, true);
    Solution solution =
        network.compile(1).solve(AutoSolver.builder().timeLimit(Duration.ofMillis(300)).build());

    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(solution.value()).isFinite();
  }
}
