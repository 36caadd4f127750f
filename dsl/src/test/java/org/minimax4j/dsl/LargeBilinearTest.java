package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Vectors;

/** Problems large enough for {@code solve()} to start with PDHG. */
class LargeBilinearTest {
  private static final int N = 300;

  private final Random random = new Random(1);
  private final Variable x = Variable.vector("x", N);

  private double[][] uniform(int rows) {
    double[][] a = new double[rows][];
    Arrays.setAll(a, i -> random.doubles(N, -1, 1).toArray());
    return a;
  }

  private static Solution solve(Minimax model, Status expected) {
    Solution solution = model.compile().solve();
    assertThat(solution.result().method()).contains("PDHG");
    assertThat(solution.status()).as("%s", solution).isEqualTo(expected);
    return solution;
  }

  /** A skew-symmetric game has the value 0. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0, 1e-9", "100, 1"})
  void aGameIsProvenOptimal(double value, double unit) {
    double[][] a = uniform(N);
    for (int i = 0; i < N; i++) {
      for (int j = 0; j <= i; j++) {
        double edge = i == j ? 0 : unit * a[i][j];
        a[i][j] = value + edge;
        a[j][i] = value - edge;
      }
    }
    Variable y = Variable.vector("y", N);
    Minimax game = Minimax.minimize(x).maximize(y).plus(dot(y, matmul(a, x)));
    Solution solution = solve(game.subjectTo(simplex(x), simplex(y)), Status.STATIONARY);
    assertThat(solution.isOptimal()).as("%s", solution).isTrue();
    assertThat(solution.upperBound()).isCloseTo(value, within(1e-6 * unit));
  }

  /** Each row comes twice, with targets 2 apart, so the least deviation is 2 for each pair. */
  @ParameterizedTest
  @CsvSource({"0, 1", "2000, 1", "0, 1e6"})
  void aFitOnRawColumnsIsSolved(double year, double spread) {
    double[][] rows = uniform(2 * N);
    double[] truth = random.doubles(N, -1, 1).toArray();
    for (double[] row : rows) {
      row[0] = 1;
      row[1] = year + random.nextInt(25);
    }
    double[][] a = new double[2 * rows.length][N];
    double[] b = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      double[] row = rows[i / 2];
      b[i] = Vectors.dot(row, truth) + (i % 2 == 0 ? 1 : -1);
      Arrays.setAll(a[i], j -> row[j] * Math.pow(spread, (double) j / (N - 1)));
    }
    Variable y = Variable.vector("y", a.length);
    Minimax fit = Minimax.minimize(x).maximize(y).plus(dot(y, matmul(a, x).minus(b)));
    double[] at = solve(fit.subjectTo(box(y, -1, 1)), Status.STATIONARY).array(x);
    assertThat(
            IntStream.range(0, b.length)
                .mapToDouble(i -> Math.abs(Vectors.dot(a[i], at) - b[i]))
                .sum())
        .isCloseTo(b.length, within(1e-6 * b.length));
  }

  /** The rows sum to 0, so they cannot all be at most -1. */
  @Test
  void anInfeasibleProgramSaysSo() {
    double[][] a = uniform(100);
    Arrays.setAll(a[0], j -> -IntStream.range(1, a.length).mapToDouble(i -> a[i][j]).sum());
    assertThat(solve(program(a, 1, 1), Status.UNBOUNDED).message()).contains("no maximum at any x");
  }

  /** The first column is negative, so the first entry of x can grow for ever. */
  @Test
  void anUnboundedProgramSaysSo() {
    double[][] a = uniform(100);
    Arrays.stream(a).forEach(row -> row[0] = -Math.abs(row[0]));
    assertThat(solve(program(a, -1, -1), Status.UNBOUNDED).message()).contains("no minimum");
  }

  private Minimax program(double[][] a, double cost, double margin) {
    Variable y = Variable.vector("y", a.length);
    return Minimax.minimize(x)
        .maximize(y)
        .plus(sum(x).times(cost).plus(dot(y, matmul(a, x).plus(margin))))
        .subjectTo(nonnegative(x), nonnegative(y));
  }
}
