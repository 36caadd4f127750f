package org.minimax4j.solver.internal.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;

class DenseMetricTest {
  private static final int SIZE = 6;

  /** A box with an l1 norm, or the unit ball, both known only by their prox. */
  record Term(boolean ball) implements Proximable {
    @Override
    public int dimension() {
      return SIZE;
    }

    @Override
    public double value(double[] z) {
      if (ball) {
        return Vectors.norm(z) <= 1 + 1e-15 ? 0 : Double.POSITIVE_INFINITY;
      }
      return Arrays.stream(z)
          .map(e -> Math.abs(e) <= 1 ? Math.abs(e) : Double.POSITIVE_INFINITY)
          .sum();
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      double length = Math.max(1, Vectors.norm(v));
      Arrays.setAll(
          out,
          i ->
              ball
                  ? v[i] / length
                  : Math.signum(v[i]) * Math.min(1, Math.max(0, Math.abs(v[i]) - step)));
    }
  }

  private static double[] gaussian(Random random, double size) {
    return DoubleStream.generate(() -> size * random.nextGaussian()).limit(SIZE).toArray();
  }

  private static double[] times(double[][] rows, double[] v) {
    double[] product = new double[SIZE];
    for (double[] row : rows) {
      Vectors.addScaled(product, Vectors.dot(row, v), row, product);
    }
    return product;
  }

  private static DenseMetric metric(Proximable term, double[][] rows) {
    return new DenseMetric(
        new Partition(term, () -> {}),
        Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theStepIsWhereProximalGradientDescentEnds(boolean ball) {
    Random random = new Random(1);
    Term term = new Term(ball);
    for (int trial = 0; trial < 30; trial++) {
      double[][] rows =
          Stream.generate(() -> gaussian(random, 1)).limit(2 * SIZE).toArray(double[][]::new);
      double[] gradient = gaussian(random, 10);
      double[] slow = new double[SIZE];
      for (int k = 0; k < 20_000; k++) {
        double[] slope = times(rows, slow);
        Arrays.setAll(slow, i -> slow[i] - 0.01 * (gradient[i] + slope[i]));
        term.prox(slow, 0.01, slow);
      }
      double[] step = new double[SIZE];

      assertThat(metric(term, rows).step(new double[SIZE], gradient, 1, step)).isTrue();
      assertThat(step).containsExactly(slow, within(1e-5));
    }
  }

  @Test
  void anUpdateMeetsTheSecantEquation() {
    Random random = new Random(2);
    double[][] rows =
        Stream.generate(() -> gaussian(random, 1)).limit(2 * SIZE).toArray(double[][]::new);
    DenseMetric metric =
        DenseMetric.ofDiagonal(
            new Partition(Proximable.zero(SIZE), () -> {}), new double[] {1, 2, 3, 4, 5, 6});
    double[] move = gaussian(random, 1);
    double[] change = times(rows, move);
    double[] step = new double[SIZE];

    metric.update(move, change);
    metric.step(move, change, 1, step);

    assertThat(step).containsExactly(new double[SIZE], within(1e-12));
  }

  @Test
  void aHandWrittenTermsBlocksAreFoundByProbing() {
    assertThat(new Partition(new Term(false), () -> {}).largestBlock()).isEqualTo(1);
    assertThat(new Partition(new Term(true), () -> {}).largestBlock()).isEqualTo(SIZE);
  }
}
