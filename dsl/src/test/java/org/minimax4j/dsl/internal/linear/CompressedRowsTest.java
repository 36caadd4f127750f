package org.minimax4j.dsl.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.minimax4j.solver.internal.Cores;

class CompressedRowsTest {
  private static final int ROWS = 30_000;
  private static final int COLUMNS = 500;
  private static final int NONZEROS = 400_000;

  /** Runs a job as if other solves held all the other processors. */
  private static double[][] alone(int solves, Supplier<double[][]> job) {
    return solves == 0 ? job.get() : Cores.occupy(() -> alone(solves - 1, job));
  }

  @Test
  void bandsOfUnevenRowsGiveThePlainSumsOnAnyNumberOfThreads() {
    Random random = new Random(1);
    int[] row = random.doubles(NONZEROS).mapToInt(u -> (int) (Math.pow(u, 8) * ROWS)).toArray();
    int[] column = random.ints(NONZEROS, 0, COLUMNS).toArray();
    double[] value = random.doubles(NONZEROS, -1, 1).toArray();
    double[] x = random.doubles(COLUMNS).toArray();
    double[] y = random.doubles(ROWS).toArray();
    double[] image = new double[ROWS];
    double[] added = x.clone();
    for (int k = 0; k < NONZEROS; k++) {
      image[row[k]] += value[k] * x[column[k]];
      added[column[k]] += value[k] * y[row[k]];
    }
    LinearMap.Multiplier map =
        CompressedRows.of(ROWS, COLUMNS, row, column, value).newMultiplier(1);
    Supplier<double[][]> products =
        () -> {
          double[][] out = {y.clone(), x.clone()};
          map.apply(x, out[0]);
          map.addTransposed(y, out[1]);
          return out;
        };

    double[][] shared = products.get();
    assertThat(shared[0]).containsExactly(image, within(1e-10));
    assertThat(shared[1]).containsExactly(added, within(1e-10));
    assertThat(Arrays.deepEquals(alone(Cores.all(), products), shared)).isTrue();
  }
}
