package org.minimax4j.benchmarks;

import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.sum;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.SparseMatrix;
import org.minimax4j.dsl.Variable;

/** Sparse rows, each with equally many nonzeros and a label of ±1. */
record SparseRowData(int[] indices, double[] values, double[] labels) {
  private static final int FEATURES = 10_000;
  private static final int PER_ROW = 20;

  static SparseRowData random(int rows) {
    SplittableRandom random = new SplittableRandom(1);
    return new SparseRowData(
        random.ints((long) PER_ROW * rows, 0, FEATURES).toArray(),
        random.doubles((long) PER_ROW * rows, -1, 1).toArray(),
        RowData.signs(random, rows));
  }

  Problem logistic() {
    int[] rows = IntStream.range(0, values.length).map(k -> k / PER_ROW).toArray();
    SparseMatrix features = SparseMatrix.of(labels.length, FEATURES, rows, indices, values);
    Variable w = Variable.vector("w", FEATURES);
    return Minimax.minimize(w).plus(sum(RowData.logistic(matmul(features, w), labels))).compile();
  }

  /** Returns just the two products, as plain loops over compressed rows. */
  Runnable products() {
    int[] starts = IntStream.rangeClosed(0, labels.length).map(i -> i * PER_ROW).toArray();
    double[] w = new SplittableRandom(2).doubles(FEATURES).toArray();
    double[] scores = new double[labels.length];
    double[] gradient = new double[FEATURES];
    return () -> {
      multiply(starts, w, scores);
      multiplyTransposed(starts, scores, gradient);
    };
  }

  private void multiply(int[] starts, double[] in, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double sum = 0;
      for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
        sum += values[k] * in[indices[k]];
      }
      out[i] = sum;
    }
  }

  private void multiplyTransposed(int[] starts, double[] in, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < in.length; i++) {
      double factor = in[i];
      for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
        out[indices[k]] += values[k] * factor;
      }
    }
  }
}
