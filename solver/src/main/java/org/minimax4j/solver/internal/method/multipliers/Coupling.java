package org.minimax4j.solver.internal.method.multipliers;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.metric.Cholesky;
import org.minimax4j.solver.internal.structure.BilinearForm;

/** A copy of a tall matrix K, for sums of the outer products of a few of its rows. */
final class Coupling {
  /** 128 MB. */
  private static final long MOST_ENTRIES = 1 << 24;

  /** The rows per column that are sampled to judge the conditioning. */
  private static final int SAMPLE = 4;

  /** A column with less than this share of it outside the others' span is lost in KᵀK. */
  private static final double INDEPENDENT = 1e-3;

  private final double[][] columns;
  private final double[] @Nullable [] rows;
  private final double[] weights;

  /** The lower triangle of the sum at those weights. */
  private final double[][] gram;

  private Coupling(double[][] columns) {
    this.columns = columns;
    weights = new double[columns[0].length];
    rows = new double[weights.length][];
    gram = new double[columns.length][columns.length];
  }

  /** Returns the copy, unless it is too large or its columns are nearly collinear. */
  static Optional<Coupling> of(BilinearForm form) {
    int n = form.linearX().length;
    int m = form.linearY().length;
    if (m < n || (long) m * n > MOST_ENTRIES) {
      return Optional.empty();
    }
    BilinearForm.Operator operator = form.newOperator();
    double[][] columns = new double[n][m];
    double[] unit = new double[n];
    for (int k = 0; k < n; k++) {
      Checkpoint.poll();
      unit[k] = 1;
      operator.apply(unit, columns[k]);
      unit[k] = 0;
    }
    return Optional.of(new Coupling(columns));
  }

  /** Returns whether the columns are far from collinear, judged by a sample of the rows. */
  boolean isWellConditioned(double[] rowWeights) {
    int stride = Math.max(1, weights.length / (SAMPLE * columns.length));
    double[] sample = new double[weights.length];
    Arrays.setAll(sample, j -> j % stride == 0 ? rowWeights[j] : 0);
    double[][] sum = weighted(sample);
    double[] roots = new double[sum.length];
    Arrays.setAll(roots, i -> Math.sqrt(sum[i][i]));
    for (int i = 0; i < sum.length; i++) {
      for (int k = 0; k <= i; k++) {
        sum[i][k] = k == i ? 1 : sum[i][k] == 0 ? 0 : sum[i][k] / roots[i] / roots[k];
      }
    }
    double[][] factor = Cholesky.withRidge(sum, Vectors.EPSILON);
    return IntStream.range(0, sum.length).allMatch(i -> factor[i][i] > INDEPENDENT);
  }

  /** Returns row j, for reading. */
  double[] row(int j) {
    double[] row = rows[j];
    if (row == null) {
      row = new double[columns.length];
      for (int k = 0; k < row.length; k++) {
        row[k] = columns[k][j];
      }
      rows[j] = row;
    }
    return row;
  }

  /** Returns {@code Σ wanted_j row_j row_jᵀ}. If few weights have changed, only those are added. */
  double[][] weighted(double[] wanted) {
    int changed = 0;
    int used = 0;
    for (int j = 0; j < wanted.length; j++) {
      changed += wanted[j] != weights[j] ? 1 : 0;
      used += wanted[j] != 0 ? 1 : 0;
    }
    if (2 * changed >= used) {
      Arrays.fill(weights, 0);
      Arrays.stream(gram).forEach(row -> Arrays.fill(row, 0));
    }
    int[] due = IntStream.range(0, wanted.length).filter(j -> wanted[j] != weights[j]).toArray();
    for (int first = 0; first < due.length; first += 4) {
      addFour(due, first, wanted);
    }
    Arrays.setAll(rows, j -> wanted[j] == 0 ? null : rows[j]);
    Vectors.copy(wanted, weights);
    double[][] sum = new double[gram.length][gram.length];
    for (int i = 0; i < gram.length; i++) {
      for (int k = 0; k <= i; k++) {
        sum[i][k] = gram[i][k];
        sum[k][i] = gram[i][k];
      }
    }
    return sum;
  }

  /** Four rows at a time pass over the sum a quarter as often. */
  private void addFour(int[] due, int first, double[] wanted) {
    Checkpoint.poll();
    double[][] four = new double[4][];
    double[] change = new double[4];
    for (int a = 0; a < 4; a++) {
      int j = due[Math.min(first + a, due.length - 1)];
      four[a] = row(j);
      change[a] = first + a < due.length ? wanted[j] - weights[j] : 0;
    }
    double[] r0 = four[0];
    double[] r1 = four[1];
    double[] r2 = four[2];
    double[] r3 = four[3];
    for (int i = 0; i < gram.length; i++) {
      double[] out = gram[i];
      double a0 = change[0] * r0[i];
      double a1 = change[1] * r1[i];
      double a2 = change[2] * r2[i];
      double a3 = change[3] * r3[i];
      for (int k = 0; k <= i; k++) {
        out[k] += a0 * r0[k] + a1 * r1[k] + a2 * r2[k] + a3 * r3[k];
      }
    }
  }
}
