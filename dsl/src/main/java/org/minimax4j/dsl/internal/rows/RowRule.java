package org.minimax4j.dsl.internal.rows;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.atoms.PerRun;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.linear.CompressedRows;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.linear.Summation;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.ops.LogSumExp;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.dsl.internal.ops.Product;
import org.minimax4j.dsl.internal.ops.Quotient;
import org.minimax4j.dsl.internal.ops.SquaredNorm;

/**
 * How one operation splits by rows. An array is cut into {@code rows} equal runs of entries,
 * whatever its shape, and each row of the value needs only the same row of each argument.
 *
 * @param summed whether the value is not cut, but is the sum of what each band gives
 * @param shared the argument that is not cut, as every row needs all of it; or {@link #NONE}
 * @param onBand gives the operation on a band with that many rows
 */
record RowRule(Graph.Vertex vertex, int rows, boolean summed, int shared, IntFunction<Op> onBand) {
  static final int NONE = -1;

  /** Work per entry, in the unit of {@link Banding}, of plain arithmetic in a loop of its own. */
  private static final int ARITHMETIC = 2;

  /** The same of a stored entry of a sparse matrix. */
  private static final int SPARSE = 4;

  /** The same of an exponential, or any other function that is more than arithmetic. */
  private static final int FUNCTION = 24;

  /** Returns null if the operation does not split into this many rows. */
  static @Nullable RowRule of(Graph graph, Graph.Vertex vertex, int rows) {
    Op op = (Op) vertex.what();
    if (op instanceof Linear linear) {
      return ofMap(vertex, linear, rows);
    }
    if (op instanceof Product product) {
      return ofProduct(vertex, product, rows);
    }
    boolean summed = op instanceof Dot || op instanceof SquaredNorm;
    boolean byRuns =
        op instanceof Elementwise
            || op instanceof Add
            || op instanceof Multiply
            || op instanceof LogSumExp
            || op instanceof PerRun;
    int cut = summed ? graph.argument(vertex, 0).size() : vertex.size();
    return (summed || byRuns) && cut % rows == 0
        ? new RowRule(vertex, rows, summed, NONE, height -> op)
        : null;
  }

  private static @Nullable RowRule ofProduct(Graph.Vertex vertex, Product product, int rows) {
    int columns = product.columns();
    if (product.rows() == rows) {
      return new RowRule(
          vertex, rows, false, 1, height -> new Product(height, product.inner(), columns));
    }
    return product.rows() == 1 && product.inner() == rows
        ? new RowRule(vertex, rows, true, NONE, height -> new Product(1, height, columns))
        : null;
  }

  private static @Nullable RowRule ofMap(Graph.Vertex vertex, Linear linear, int rows) {
    if (linear.map() instanceof MatrixProduct product) {
      return product.matrix().rows() == rows
          ? new RowRule(vertex, rows, false, 0, height -> linear)
          : null;
    }
    boolean adds = linear.map() instanceof Summation;
    Selection whole =
        linear.map() instanceof Summation sum ? sum.broadcast() : (Selection) linear.map();
    Selection cut = whole.inRows(rows);
    if (cut == null) {
      return null;
    }
    boolean repeats = cut.rowStride() == 0;
    return new RowRule(
        vertex,
        rows,
        repeats && adds,
        repeats && !adds ? 0 : NONE,
        height -> {
          Selection band = cut.firstRows(height);
          return new Linear(adds ? new Summation(band) : band, "", "");
        });
  }

  /** Returns the constant matrix of which each band takes its own rows, if there is one. */
  @Nullable MatrixProduct matrix() {
    return vertex.what() instanceof Linear linear && linear.map() instanceof MatrixProduct product
        ? product
        : null;
  }

  /** Returns the columns of a product's right factor, or 0 for any other operation. */
  int productWidth() {
    MatrixProduct matrix = matrix();
    return matrix != null ? matrix.width() : vertex.what() instanceof Product p ? p.columns() : 0;
  }

  /** Returns whether the Jacobian is constant, so that the reverse step reads no value. */
  boolean isLinear() {
    return vertex.what() instanceof Linear
        || vertex.what() instanceof Add
        || (vertex.what() instanceof Elementwise each && isAffine(each.function()));
  }

  private static boolean isAffine(Elementary function) {
    return function instanceof Affine || function instanceof Quotient;
  }

  /** Estimates the work of an operation's value. */
  static double work(Graph graph, Graph.Vertex vertex) {
    Object op = vertex.what();
    if (op instanceof Linear linear && linear.map() instanceof MatrixProduct product) {
      int each = product.matrix() instanceof CompressedRows ? SPARSE : 1;
      return (double) each * product.matrix().stored() * product.width();
    }
    double entries = Math.max(vertex.size(), graph.argument(vertex, 0).size());
    if (op instanceof Product product) {
      return (double) product.rows() * product.inner() * product.columns() + ARITHMETIC * entries;
    }
    boolean costly =
        op instanceof LogSumExp
            || op instanceof PerRun
            || (op instanceof Elementwise each
                && !isAffine(each.function())
                && each.function().power() == 0);
    return entries * (costly ? FUNCTION : ARITHMETIC);
  }
}
