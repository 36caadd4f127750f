package org.minimax4j.benchmarks;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A row of a matrix in plain Java, so that judging an answer uses nothing of the library. */
record SparseRow(int[] indices, double[] values) {
  static SparseRow dense(double... values) {
    return new SparseRow(IntStream.range(0, values.length).toArray(), values);
  }

  static SparseRow ones(int length) {
    return dense(DoubleStream.generate(() -> 1).limit(length).toArray());
  }

  static SparseRow[] transpose(SparseRow[] rows, int columns) {
    int[] counts = new int[columns];
    Arrays.stream(rows).flatMapToInt(row -> Arrays.stream(row.indices)).forEach(j -> counts[j]++);
    SparseRow[] transposed = new SparseRow[columns];
    Arrays.setAll(transposed, j -> new SparseRow(new int[counts[j]], new double[counts[j]]));
    for (int i = rows.length - 1; i >= 0; i--) {
      for (int k = 0; k < rows[i].indices.length; k++) {
        int j = rows[i].indices[k];
        transposed[j].indices[--counts[j]] = i;
        transposed[j].values[counts[j]] = rows[i].values[k];
      }
    }
    return transposed;
  }

  static double[] multiply(SparseRow[] rows, double[] z) {
    return Arrays.stream(rows).mapToDouble(row -> row.dot(z)).toArray();
  }

  double dot(double[] z) {
    double sum = 0;
    for (int k = 0; k < indices.length; k++) {
      sum += values[k] * z[indices[k]];
    }
    return sum;
  }

  SparseRow negate() {
    return new SparseRow(indices, Arrays.stream(values).map(value -> -value).toArray());
  }

  /** Appends another row, whose indices count from the offset. */
  SparseRow then(int offset, SparseRow more) {
    return new SparseRow(
        IntStream.concat(Arrays.stream(indices), Arrays.stream(more.indices).map(j -> j + offset))
            .toArray(),
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(more.values)).toArray());
  }
}
