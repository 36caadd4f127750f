package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.*;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Vectors;

/** Fits to many rows, built backward from their optimality conditions, take few Newton steps. */
class TallFitsTest {
  private static final int ROWS = 1500;
  private static final int N = 40;

  private final Random random = new Random(1);
  private final Variable x = Variable.vector("x", N);
  private final double[][] a = Instance.gaussian(random, ROWS, N);
  private final double[] residual = new double[ROWS];
  private final double[] slope = new double[ROWS];

  /** Makes {@code Aᵀ slope = 0}, and returns the residual as a function of x. */
  private Expression planted() {
    double squares = Vectors.dot(slope, slope);
    double[] excess = new double[N];
    for (int i = 0; i < ROWS; i++) {
      Vectors.addScaled(excess, slope[i] / squares, a[i], excess);
    }
    double[] answer = random.doubles(N, -1, 1).toArray();
    double[] b = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      Vectors.addScaled(a[i], -slope[i], excess, a[i]);
      b[i] = Vectors.dot(a[i], answer) - residual[i];
    }
    return matmul(a, x).minus(b);
  }

  private static void assertSolves(Minimax declared, double optimum) {
    Solution solution = declared.compile().solve();

    assertThat(solution.status()).isEqualTo(Status.STATIONARY);
    assertThat(solution.value()).isCloseTo(optimum, within(1e-6 * optimum));
    assertThat(solution.counts().gradientsX()).isLessThan(4 * N);
  }

  @Test
  void leastDeviations() {
    double optimum = 0;
    for (int i = 0; i < ROWS; i++) {
      residual[i] = i < N ? 0 : random.nextGaussian();
      slope[i] = i < N ? random.nextDouble(-1, 1) : Math.signum(residual[i]);
      optimum += Math.abs(residual[i]);
    }
    assertSolves(Minimax.minimize(x).plus(l1(planted())), optimum);
  }

  @Test
  void theLargestDeviation() {
    for (int i = 0; i < ROWS; i++) {
      residual[i] = i <= N ? 2 * (i % 2) - 1 : random.nextDouble(-1, 1);
      slope[i] = i <= N ? residual[i] * random.nextDouble(0.1, 1) : 0;
    }
    assertSolves(Minimax.minimize(x).plus(max(abs(planted()))), 1);
  }
}
