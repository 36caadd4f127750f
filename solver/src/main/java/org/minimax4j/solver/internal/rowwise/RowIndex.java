package org.minimax4j.solver.internal.rowwise;

import java.util.Arrays;
import org.minimax4j.solver.internal.structure.RowSplit;

/** The coordinates of each row: those of row i are {@code at[start[i]]} up to the next row's. */
final class RowIndex {
  final int rows;
  final int[] start;
  final int[] at;

  RowIndex(RowSplit split) {
    rows = split.rows();
    int[] rowOf = split.rowOfCoordinate();
    start = new int[rows + 1];
    Arrays.stream(rowOf).forEach(row -> start[row + 1]++);
    for (int row = 0; row < rows; row++) {
      start[row + 1] += start[row];
    }
    at = new int[rowOf.length];
    int[] next = start.clone();
    for (int i = 0; i < rowOf.length; i++) {
      at[next[rowOf[i]]++] = i;
    }
  }

  /** Returns the squared norm of one row of a vector. */
  double squares(double[] a, int row) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      sum += a[at[k]] * a[at[k]];
    }
    return sum;
  }

  /** Returns the squared distance between two vectors within one row. */
  double squares(double[] a, double[] b, int row) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      double difference = a[at[k]] - b[at[k]];
      sum += difference * difference;
    }
    return sum;
  }
}
