package org.minimax4j.dsl.internal.compile;

import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.Data;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.dsl.internal.ops.Power;
import org.minimax4j.dsl.internal.ops.TimesLog;
import org.minimax4j.dsl.internal.ops.Transcendental;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Builds the entry-by-entry nodes, checking and broadcasting shapes. */
public final class Algebra {
  private Algebra() {}

  /** Returns a number. */
  public static ExpressionNode constant(String name, double value) {
    return constant(new double[] {Require.finite(name, value)}, Shape.SCALAR);
  }

  /** Returns a copy of a vector. */
  public static ExpressionNode constant(String name, double[] values) {
    double[] copy = Require.finite(name, values);
    return constant(copy, Shape.vector(Require.atLeast("the length of " + name, copy.length, 1)));
  }

  /** Returns a copy of a matrix. */
  public static ExpressionNode constant(String name, double[][] rows) {
    return constant(Data.flat(name, rows), Shape.matrix(rows.length, rows[0].length));
  }

  /** Returns a copy of a scalar, vector or matrix. */
  public static ExpressionNode constant(String name, INDArray array) {
    double[] values = Require.finite(name, Data.flat(name, array));
    return constant(
        values,
        switch (array.rank()) {
          case 0 -> Shape.SCALAR;
          case 1 -> Shape.vector(values.length);
          default -> Shape.matrix(array.rows(), array.columns());
        });
  }

  private static ExpressionNode constant(double[] values, Shape shape) {
    return new ExpressionNode(new Leaf.Constant(values, shape), shape);
  }

  /** Applies a function to each entry. */
  public static ExpressionNode apply(Elementary function, ExpressionNode u) {
    return new ExpressionNode(new Elementwise(function), u.shape(), u);
  }

  /** Returns {@code factor * u}. */
  public static ExpressionNode scale(double factor, ExpressionNode u) {
    return factor == 1 ? u : apply(new Affine(factor, 0), u);
  }

  /** Combines two nodes entry by entry; {@code name} is the method that the user called. */
  public static ExpressionNode combine(String name, Op op, ExpressionNode u, ExpressionNode v) {
    Shape shape = common(u.shape(), v.shape());
    if (shape == null) {
      throw mismatch(name, u, v, "equal shapes, a scalar, or a row or column of the other's size");
    }
    return new ExpressionNode(op, shape, broadcast(u, shape), broadcast(v, shape));
  }

  /** Returns {@code u * v}, entry by entry. */
  public static ExpressionNode times(ExpressionNode u, ExpressionNode v) {
    ExpressionNode product = combine("times", new Multiply(), u, v);
    ExpressionNode entropy = timesOwnLog(u, v);
    return entropy == null ? product : entropy.writtenAs(product);
  }

  /** Returns {@code u / v}, entry by entry. */
  public static ExpressionNode over(ExpressionNode u, ExpressionNode v) {
    ExpressionNode reciprocal = apply(new Power(-1), v).writtenAs(Notation.Infix.OVER, u, v);
    return combine("dividedBy", new Multiply(), u, reciprocal).writtenAs(reciprocal);
  }

  /**
   * Returns the product as one function if either factor is the other's logarithm, or else null.
   */
  static @Nullable ExpressionNode timesOwnLog(ExpressionNode u, ExpressionNode v) {
    return isLogOf(v, u)
        ? apply(new TimesLog(), u)
        : isLogOf(u, v) ? apply(new TimesLog(), v) : null;
  }

  private static boolean isLogOf(ExpressionNode log, ExpressionNode u) {
    return log.what().equals(new Elementwise(Transcendental.LOG))
        && log.arguments().get(0).equals(u);
  }

  /** Returns the error for two operands that do not fit. */
  public static IllegalArgumentException mismatch(String name, Object u, Object v, String wanted) {
    return new IllegalArgumentException(
        Text.format(
            "the shapes in %s do not match: %s and %s; pass %s",
            name, describe(u), describe(v), wanted));
  }

  private static String describe(Object operand) {
    return operand instanceof ExpressionNode node
        ? node + " is " + node.shape()
        : operand.toString();
  }

  private static @Nullable Shape common(Shape a, Shape b) {
    if (a.equals(b) || b.rank() == 0) {
      return a;
    }
    if (a.rank() == 0) {
      return b;
    }
    if (a.rank() < 2 || b.rank() < 2) {
      Shape vector = a.rank() == 1 ? a : b;
      Shape other = a.rank() == 1 ? b : a;
      // A row or column of data stands for a vector; it never spreads one into a matrix.
      if (other.isLine() && other.size() == vector.size()) {
        return vector;
      }
      return other.rank() == 2 && other.columns() == vector.size() ? other : null;
    }
    boolean rows = a.rows() == b.rows() || Math.min(a.rows(), b.rows()) == 1;
    boolean columns = a.columns() == b.columns() || Math.min(a.columns(), b.columns()) == 1;
    return rows && columns
        ? Shape.matrix(Math.max(a.rows(), b.rows()), Math.max(a.columns(), b.columns()))
        : null;
  }

  private static ExpressionNode broadcast(ExpressionNode u, Shape to) {
    return u.shape().size() == to.size() ? u : Indexing.broadcast(u, to);
  }
}
