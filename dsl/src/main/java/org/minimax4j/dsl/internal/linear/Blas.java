package org.minimax4j.dsl.internal.linear;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.minimax4j.dsl.internal.logging.Logging;
import org.minimax4j.solver.internal.Vectors;
import org.nd4j.linalg.factory.Nd4j;

/**
 * The OpenBLAS that ND4J ships, called directly and on one thread.
 *
 * <p>OpenBLAS has one thread count for the whole process. Its threads slow small products down, and
 * change the rounding of large ones. So it is set to 1 here, and {@link Team} splits large products
 * in a way that does not depend on the number of threads.
 */
public final class Blas {
  static {
    Logging.startQuietly();
    // ND4J sets the count when it starts, so it has to start first.
    Nd4j.getEnvironment();
    openblas_nolapack.blas_set_num_threads(1);
  }

  private Blas() {}

  /** Sets {@code c = op(a) b}, for a stored as rows × columns and b of the given width. */
  static void multiply(
      DoublePointer a,
      int rows,
      int columns,
      boolean transpose,
      DoublePointer b,
      int width,
      DoublePointer c) {
    int op = transpose ? CblasTrans : CblasNoTrans;
    if (width == 1) {
      openblas_nolapack.cblas_dgemv(CblasRowMajor, op, rows, columns, 1, a, columns, b, 1, 0, c, 1);
    } else {
      int m = transpose ? columns : rows;
      int k = transpose ? rows : columns;
      openblas_nolapack.cblas_dgemm(
          CblasRowMajor, op, CblasNoTrans, m, width, k, 1, a, columns, b, width, 0, c, width);
    }
  }

  /** Sets {@code c = op(a) op(b)}, where c is m × n and the shared dimension is k. */
  public static void multiply(
      double[] a, boolean transposeA, double[] b, boolean transposeB, int k, int n, double[] c) {
    int m = c.length / n;
    int opA = transposeA ? CblasTrans : CblasNoTrans;
    int opB = transposeB ? CblasTrans : CblasNoTrans;
    openblas_nolapack.cblas_dgemm(
        CblasRowMajor, opA, opB, m, n, k, 1, a, transposeA ? m : k, b, transposeB ? k : n, 0, c, n);
  }

  /** Returns the ascending eigenvalues of a symmetric matrix, which it destroys; NaN on failure. */
  static double[] eigenvalues(double[] matrix, int size) {
    double[] values = new double[size];
    int layout = openblas.LAPACK_COL_MAJOR;
    if (!Vectors.isFinite(matrix)
        || openblas.LAPACKE_dsyev(layout, (byte) 'N', (byte) 'L', size, matrix, size, values)
            != 0) {
      Arrays.fill(values, Double.NaN);
    }
    return values;
  }
}
