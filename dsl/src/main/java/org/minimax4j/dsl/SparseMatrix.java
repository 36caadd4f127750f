package org.minimax4j.dsl;

import org.minimax4j.dsl.internal.linear.CompressedRows;
import org.minimax4j.solver.internal.Require;

/** A constant matrix whose products take time and memory in proportion to its nonzeros. */
public final class SparseMatrix {
  final CompressedRows matrix;

  private SparseMatrix(CompressedRows matrix) {
    this.matrix = matrix;
  }

  /**
   * Returns the matrix with {@code values[k]} at row {@code rowIndices[k]} and column {@code
   * columnIndices[k]}. Indices count from 0 and come in any order; values at one place add up.
   */
  public static SparseMatrix of(
      int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
    double[] entries = Require.finite("values", values);
    check("rowIndices", rowIndices, Require.atLeast("rows", rows, 1), entries.length);
    check("columnIndices", columnIndices, Require.atLeast("columns", columns, 1), entries.length);
    return new SparseMatrix(CompressedRows.of(rows, columns, rowIndices, columnIndices, entries));
  }

  private static void check(String name, int[] indices, int limit, int count) {
    if (Require.present(name, indices).length != count) {
      throw Require.refuse("the length of " + name, indices.length, "one per value, " + count);
    }
    for (int k = 0; k < count; k++) {
      if (indices[k] < 0 || indices[k] >= limit) {
        throw Require.refuse(name + "[" + k + "]", indices[k], "0 to " + (limit - 1));
      }
    }
  }

  @Override
  public String toString() {
    return matrix.toString();
  }
}
