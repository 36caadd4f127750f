package org.minimax4j.dsl.internal.compile;

import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.linear.Summation;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.solver.internal.Require;

/** Builds the nodes that pick, repeat or add up entries. */
public final class Indexing {
  private Indexing() {}

  /** Returns one entry, counting row by row. */
  public static ExpressionNode entry(ExpressionNode u, int index) {
    return select(
        u, Shape.SCALAR, within("index", index, u.shape().size(), u), 0, 0, ".get(" + index + ")");
  }

  /** Returns one entry of a matrix. */
  public static ExpressionNode entry(ExpressionNode u, int row, int column) {
    Shape shape = matrix("get(row, column)", u);
    int offset =
        within("row", row, shape.rows(), u) * shape.columns()
            + within("column", column, shape.columns(), u);
    return select(u, Shape.SCALAR, offset, 0, 0, ".get(" + row + ", " + column + ")");
  }

  /** Returns some consecutive entries of a vector, or rows of a matrix. */
  public static ExpressionNode slice(ExpressionNode u, int from, int to) {
    Shape shape = u.shape();
    int length = shape.rank() == 2 ? shape.rows() : shape.size();
    if (from < 0 || to <= from || to > length) {
      throw Require.refuse(
          "the slice of " + u, "[" + from + ", " + to + ")", "0 <= from < to <= " + length);
    }
    String label = ".slice(" + from + ", " + to + ")";
    int columns = shape.columns();
    return shape.rank() == 2
        ? select(u, Shape.matrix(to - from, columns), from * columns, columns, 1, label)
        : select(u, Shape.vector(to - from), from, 0, 1, label);
  }

  /** Returns a row of a matrix, as a vector. */
  public static ExpressionNode row(ExpressionNode u, int row) {
    Shape shape = matrix("row", u);
    int offset = within("row", row, shape.rows(), u) * shape.columns();
    return select(u, Shape.vector(shape.columns()), offset, 0, 1, ".row(" + row + ")");
  }

  /** Returns a column of a matrix, as a vector. */
  public static ExpressionNode column(ExpressionNode u, int column) {
    Shape shape = matrix("column", u);
    int offset = within("column", column, shape.columns(), u);
    return select(
        u, Shape.vector(shape.rows()), offset, 0, shape.columns(), ".column(" + column + ")");
  }

  /** Returns the transpose of a matrix, or anything else unchanged. */
  public static ExpressionNode transpose(ExpressionNode u) {
    Shape shape = u.shape();
    return shape.rank() < 2
        ? u
        : select(
            u, Shape.matrix(shape.columns(), shape.rows()), 0, 1, shape.columns(), ".transpose()");
  }

  /** Returns the same entries as a matrix. */
  public static ExpressionNode reshape(ExpressionNode u, int rows, int columns) {
    if (rows < 1 || (long) rows * columns != u.shape().size()) {
      throw Require.refuse(
          "the new shape of " + u,
          rows + " x " + columns,
          "one with " + u.shape().size() + " entries");
    }
    return select(u, Shape.matrix(rows, columns), 0, columns, 1, "")
        .writtenAs(
            operands ->
                "reshape("
                    + operands.at(0, Notation.Binding.SUM)
                    + ", "
                    + rows
                    + ", "
                    + columns
                    + ")",
            u);
  }

  static ExpressionNode broadcast(ExpressionNode u, Shape to) {
    return new ExpressionNode(new Linear(spread(u.shape(), to), "", ""), to, u).writtenAs(u);
  }

  /** Returns the sum of all entries. */
  public static ExpressionNode sum(ExpressionNode u) {
    return total("sum(", u, Shape.SCALAR, Shape.SCALAR);
  }

  /** Returns the sum of each row of a matrix. */
  public static ExpressionNode rowSums(ExpressionNode u) {
    int rows = matrix("rowSums", u).rows();
    return total("rowSums(", u, Shape.matrix(rows, 1), Shape.vector(rows));
  }

  /** Returns the sum of each column of a matrix. */
  public static ExpressionNode columnSums(ExpressionNode u) {
    Shape row = Shape.vector(matrix("columnSums", u).columns());
    return total("columnSums(", u, row, row);
  }

  private static ExpressionNode total(String name, ExpressionNode u, Shape kept, Shape result) {
    return new ExpressionNode(
        new Linear(new Summation(spread(kept, u.shape())), name, ")"), result, u);
  }

  private static Selection spread(Shape from, Shape to) {
    int rowStride = from.rows() == 1 ? 0 : from.columns();
    int columnStride = from.columns() == 1 ? 0 : 1;
    return new Selection(from.size(), 0, to.rows(), to.columns(), rowStride, columnStride);
  }

  private static ExpressionNode select(
      ExpressionNode u, Shape to, int offset, int rowStride, int columnStride, String label) {
    Selection selection =
        new Selection(u.shape().size(), offset, to.rows(), to.columns(), rowStride, columnStride);
    return new ExpressionNode(new Linear(selection, "", label), to, u);
  }

  /** Returns the shape of a node that has to be a matrix. */
  public static Shape matrix(String method, ExpressionNode u) {
    if (u.shape().rank() != 2) {
      throw Require.refuse(u + " in " + method, u.shape(), "a matrix, or reshape it into one");
    }
    return u.shape();
  }

  private static int within(String name, int index, int length, ExpressionNode u) {
    if (index < 0 || index >= length) {
      throw Require.refuse("the " + name + " into " + u, index, "0 to " + (length - 1));
    }
    return index;
  }
}
