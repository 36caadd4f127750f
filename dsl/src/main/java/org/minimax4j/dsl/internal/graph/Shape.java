package org.minimax4j.dsl.internal.graph;

import java.util.Arrays;
import org.minimax4j.solver.internal.Require;

/**
 * A scalar (rank 0), a vector (rank 1, held as one row) or a row-major matrix (rank 2).
 *
 * @param rank the number of indices
 */
public record Shape(int rank, int rows, int columns) {
  public static final Shape SCALAR = new Shape(0, 1, 1);

  /** The longest array that every JVM can make. */
  private static final int LONGEST = Integer.MAX_VALUE - 8;

  /** Checks that the entries fit in one array. */
  public Shape {
    if ((long) rows * columns > LONGEST) {
      throw Require.refuse(
          "the shape", rows + " x " + columns, "at most " + LONGEST + " entries in all");
    }
  }

  /** Returns the shape of a vector. */
  public static Shape vector(int length) {
    return new Shape(1, 1, length);
  }

  /** Returns the shape of a matrix. */
  public static Shape matrix(int rows, int columns) {
    return new Shape(2, rows, columns);
  }

  /** Returns the number of entries. */
  public int size() {
    return rows * columns;
  }

  /** Returns the length along each index. */
  public long[] dimensions() {
    return Arrays.copyOfRange(new long[] {rows, columns}, 2 - rank, 2);
  }

  /** Returns whether the entries lie along one row or one column. */
  public boolean isLine() {
    return rows == 1 || columns == 1;
  }

  @Override
  public String toString() {
    return switch (rank) {
      case 0 -> "a scalar";
      case 1 -> "a vector of length " + columns;
      default -> "a " + rows + " x " + columns + " matrix";
    };
  }
}
