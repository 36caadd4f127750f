package org.minimax4j.dsl.internal.compile;

import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.Data;
import org.minimax4j.dsl.internal.linear.Matrix;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.ops.Product;

/** Builds inner products and matrix products, checking shapes. */
public final class Products {
  private static final String FITTING = "as many columns on the left as rows on the right";

  private Products() {}

  /** Returns the sum of the products of matching entries. */
  public static ExpressionNode dot(ExpressionNode u, ExpressionNode v) {
    Shape a = u.shape();
    Shape b = v.shape();
    if (a.size() != b.size() || !(a.equals(b) || (a.isLine() && b.isLine()))) {
      throw Algebra.mismatch("dot", u, v, "two vectors of one length or two matrices of one shape");
    }
    ExpressionNode entropy = Algebra.timesOwnLog(u, v);
    if (entropy != null) {
      return Indexing.sum(entropy).writtenAs(Notation.call("dot"), u, v);
    }
    Matrix form = factorOf(v, u);
    return form != null
        ? new ExpressionNode(new Dot(form), Shape.SCALAR, u, v)
        : factorOf(u, v) != null
            ? dot(v, u).writtenAs(Notation.call("dot"), u, v)
            : new ExpressionNode(new Dot(null), Shape.SCALAR, u, v);
  }

  /** Returns Q if {@code image} is {@code Q u}. */
  private static @Nullable Matrix factorOf(ExpressionNode image, ExpressionNode u) {
    return image.what() instanceof Linear linear
            && linear.map() instanceof MatrixProduct product
            && image.arguments().get(0).equals(u)
            && product.matrix().rows() == product.matrix().columns()
        ? product.matrix()
        : null;
  }

  /** Returns {@code A u}. */
  public static ExpressionNode left(Matrix a, ExpressionNode u) {
    Shape shape = u.shape();
    boolean vector = shape.rank() < 2;
    if (a.columns() != (vector ? shape.size() : shape.rows())) {
      throw Algebra.mismatch(
          "matmul", "the matrix is " + a.rows() + " x " + a.columns(), u, FITTING);
    }
    int width = vector ? 1 : shape.columns();
    return new ExpressionNode(
        new Linear(new MatrixProduct(a, width), "matmul(" + a + ", ", ")"),
        vector ? Shape.vector(a.rows()) : Shape.matrix(a.rows(), width),
        u);
  }

  /** Returns {@code u A}, given the transpose of A. */
  public static ExpressionNode right(ExpressionNode u, Matrix transposed) {
    if (u.shape().columns() != transposed.columns()) {
      String matrix = "the matrix is " + transposed.columns() + " x " + transposed.rows();
      throw Algebra.mismatch("matmul", u, matrix, FITTING);
    }
    String size = "[" + transposed.columns() + "x" + transposed.rows() + "]";
    return Indexing.transpose(left(transposed, Indexing.transpose(u)))
        .writtenAs(
            operands -> "matmul(" + operands.at(0, Notation.Binding.SUM) + ", " + size + ")", u);
  }

  /** Returns the product of two nodes. A vector is a row on the left and a column on the right. */
  public static ExpressionNode of(ExpressionNode u, ExpressionNode v) {
    Shape a = u.shape();
    Shape b = v.shape();
    // A row or column of data that fits no other way stands for a vector.
    if (a.rank() == 2 && a.columns() == 1 && a.rows() > 1 && a.rows() == height(b)) {
      a = Shape.vector(a.size());
    } else if (b.rank() == 2 && b.rows() == 1 && b.columns() > 1 && b.columns() == a.columns()) {
      b = Shape.vector(b.size());
    }
    if (a.columns() != height(b)) {
      throw Algebra.mismatch("matmul", u, v, FITTING);
    }
    if (a.rank() < 2 && b.rank() < 2) {
      return dot(u, v).writtenAs(Notation.call("matmul"), u, v);
    }
    if (a.rank() == 2 && b.equals(v.shape()) && u.what() instanceof Leaf.Constant constant) {
      return left(Data.matrix("the matrix", constant.values(), a.rows(), false), v);
    }
    if (b.rank() == 2 && a.equals(u.shape()) && v.what() instanceof Leaf.Constant constant) {
      return right(u, Data.matrix("the matrix", constant.values(), b.rows(), true));
    }
    int columns = b.rank() == 2 ? b.columns() : 1;
    Shape shape =
        a.rank() == b.rank() ? Shape.matrix(a.rows(), columns) : Shape.vector(a.rows() * columns);
    return new ExpressionNode(new Product(a.rows(), a.columns(), columns), shape, u, v);
  }

  private static int height(Shape shape) {
    return shape.rank() == 2 ? shape.rows() : shape.size();
  }
}
