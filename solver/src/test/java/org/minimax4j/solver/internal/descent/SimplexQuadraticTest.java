package org.minimax4j.solver.internal.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.minimax4j.solver.internal.Vectors;

class SimplexQuadraticTest {
  /** A concave maximum on the simplex is where no entry of the gradient beats its mean. */
  @Test
  void meetsTheOptimalityConditionsEvenWhenSingular() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      int size = 1 + random.nextInt(12);
      int rank = random.nextInt(size + 1);
      double[][] factor =
          Stream.generate(() -> random.doubles(rank, -2, 2).toArray())
              .limit(size)
              .toArray(double[][]::new);
      double[][] hessian = new double[size][];
      Arrays.setAll(
          hessian,
          i -> Arrays.stream(factor).mapToDouble(row -> Vectors.dot(row, factor[i])).toArray());
      double[] slope = random.doubles(size, -1, 1).toArray();
      double[] weights = new double[size];
      weights[random.nextInt(size)] += 0.25;
      weights[random.nextInt(size)] += 0.75;

      double[] change = SimplexQuadratic.maximize(hessian, slope, weights);

      Vectors.addScaled(weights, 1, change, weights);
      double[] gradient =
          IntStream.range(0, size)
              .mapToDouble(i -> slope[i] - Vectors.dot(hessian[i], change))
              .toArray();
      assertThat(Vectors.sum(weights)).isCloseTo(1, within(1e-12));
      assertThat(Arrays.stream(weights).min().orElseThrow()).isGreaterThan(-1e-15);
      assertThat(Arrays.stream(gradient).max().orElseThrow())
          .isCloseTo(Vectors.dot(gradient, weights), within(1e-9));
    }
  }
}
