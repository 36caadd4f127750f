package org.minimax4j.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Minimise {@code <cost, z>} within bounds, subject to rows that are equations or upper limits. */
final class LinearProgram {
  record Row(int[] indices, double[] values, boolean equation, double limit) {}

  /** What a peer returns. The signs of the multipliers follow its own convention. */
  record Answer(double seconds, double[] primal, double[] multipliers) {}

  final String name;
  final double[] cost;
  final double[] low;
  final double[] high;
  final List<Row> rows = new ArrayList<>();

  /** Starts with nonnegative variables that cost nothing. */
  LinearProgram(String name, int variables) {
    this.name = name;
    cost = new double[variables];
    low = new double[variables];
    high = new double[variables];
    Arrays.fill(high, Double.POSITIVE_INFINITY);
  }

  void add(SparseRow row, boolean equation, double limit) {
    rows.add(new Row(row.indices(), row.values(), equation, limit));
  }

  boolean isDual() {
    return name.equals("dual");
  }
}
