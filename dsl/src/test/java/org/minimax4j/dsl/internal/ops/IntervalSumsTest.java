package org.minimax4j.dsl.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.linear.Data;
import org.minimax4j.dsl.internal.linear.LinearMap;
import org.minimax4j.dsl.internal.linear.MatrixProduct;

/** The products of a dense matrix with intervals, against exact arithmetic. */
class IntervalSumsTest {
  private static final int N = 24;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-170, 1e100})
  void bothProductsHoldTheExactRangeAndLittleMore(double unit) {
    for (int kind = 0; kind < 40; kind++) {
      double[][] a = new double[N][N];
      for (int k = 0; k < N * N; k++) {
        double entry = random.nextInt(4 * N) == 0 ? 0 : unit * random.nextGaussian();
        a[k / N][k % N] = kind % 2 == 0 ? entry : Math.abs(entry);
      }
      IntervalVector in = new IntervalVector(N);
      int shape = kind / 2 % 4;
      in.setAll(i -> draw(shape, unit));
      LinearMap map = new MatrixProduct(Data.matrix("a", a), 1);
      IntervalSums forward = new IntervalSums(in, N);
      IntervalSums backward = new IntervalSums(in, N);
      map.entries(forward);
      map.entries(backward.transposed());

      for (int i = 0; i < N; i++) {
        double[] column = new double[N];
        for (int j = 0; j < N; j++) {
          column[j] = a[j][i];
        }
        assertEncloses(forward.get(i, Double.POSITIVE_INFINITY), a[i], in, unit);
        assertEncloses(backward.get(i, Double.POSITIVE_INFINITY), column, in, unit);
      }
    }
  }

  private Interval draw(int shape, double unit) {
    double low = unit * random.nextGaussian();
    return switch (shape) {
      case 0 -> new Interval(low, low);
      case 1 -> new Interval(low, low + unit);
      case 2 -> new Interval(0, Math.abs(low));
      default -> low < 0 ? Interval.ZERO : new Interval(low, low);
    };
  }

  private static void assertEncloses(Interval found, double[] row, IntervalVector in, double unit) {
    BigDecimal low = BigDecimal.ZERO;
    BigDecimal high = BigDecimal.ZERO;
    for (int j = 0; j < N; j++) {
      BigDecimal a = new BigDecimal(row[j]).multiply(new BigDecimal(in.low(j)));
      BigDecimal b = new BigDecimal(row[j]).multiply(new BigDecimal(in.high(j)));
      low = low.add(a.min(b));
      high = high.add(a.max(b));
    }
    BigDecimal slack = new BigDecimal(1e-12 * unit * unit + 1e-300);
    BigDecimal least = low.signum() == 0 ? low : low.subtract(slack);
    assertThat(new BigDecimal(found.low())).isBetween(least, low);
    assertThat(new BigDecimal(found.high())).isBetween(high, high.add(slack));
  }
}
