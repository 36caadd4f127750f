package org.minimax4j.dsl.internal.source;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.linear.Matrix;
import org.minimax4j.dsl.internal.linear.MatrixProduct;

/**
 * A matrix argument. It is read back from the library's own copy, so recording it costs no memory.
 *
 * @param sparse whether the user gave it as a {@code SparseMatrix}
 */
public record Entries(Matrix matrix, boolean sparse) {
  Call.Rows dense() {
    int columns = matrix.columns();
    double[] flat = new double[Math.multiplyExact(matrix.rows(), columns)];
    new MatrixProduct(matrix, 1).entries((i, j, value) -> flat[i * columns + j] = value);
    return new Call.Rows(flat, columns);
  }

  /** Returns the arguments of {@code SparseMatrix.of}. */
  List<Object> triplets() {
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    new MatrixProduct(matrix, 1)
        .entries(
            (i, j, value) -> {
              rows.add(i);
              columns.add(j);
              values.add(value);
            });
    return List.of(
        matrix.rows(),
        matrix.columns(),
        rows.build().toArray(),
        columns.build().toArray(),
        values.build().toArray());
  }
}
