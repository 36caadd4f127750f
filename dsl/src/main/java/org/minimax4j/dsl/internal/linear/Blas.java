package org.minimax4j.dsl.internal.linear;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.minimax4j.solver.internal.Vectors;

/** The OpenBLAS that ND4J ships, called directly, through {@link OpenBlasGate}. */
public final class Blas {
  private Blas() {}

  /** Sets {@code c = op(a) b + keep c}, for a stored as rows × columns and b of the given width. */
  static void multiply(
      DoublePointer a,
      int rows,
      int columns,
      boolean transpose,
      DoublePointer b,
      int width,
      double keep,
      DoublePointer c) {
    int op = transpose ? CblasTrans : CblasNoTrans;
    OpenBlasGate.enter();
    try {
      if (width == 1) {
        openblas_nolapack.cblas_dgemv(
            CblasRowMajor, op, rows, columns, 1, a, columns, b, 1, keep, c, 1);
      } else {
        int m = transpose ? columns : rows;
        int k = transpose ? rows : columns;
        openblas_nolapack.cblas_dgemm(
            CblasRowMajor, op, CblasNoTrans, m, width, k, 1, a, columns, b, width, keep, c, width);
      }
    } finally {
      OpenBlasGate.leave();
    }
  }

  /** Sets {@code c = op(a) op(b)}, where c is m × n and the shared dimension is k. */
  public static void multiply(
      double[] a, boolean transposeA, double[] b, boolean transposeB, int k, int n, double[] c) {
    int m = c.length / n;
    int opA = transposeA ? CblasTrans : CblasNoTrans;
    int opB = transposeB ? CblasTrans : CblasNoTrans;
    OpenBlasGate.enter();
    try {
      openblas_nolapack.cblas_dgemm(
          CblasRowMajor,
          opA,
          opB,
          m,
          n,
          k,
          1,
          a,
          transposeA ? m : k,
          b,
          transposeB ? k : n,
          0,
          c,
          n);
    } finally {
      OpenBlasGate.leave();
    }
  }

  /** Returns the ascending eigenvalues of a symmetric matrix, which it destroys; NaN on failure. */
  public static double[] eigenvalues(double[] matrix, int size) {
    double[] values = new double[size];
    int layout = openblas.LAPACK_COL_MAJOR;
    OpenBlasGate.enter();
    try {
      if (!Vectors.isFinite(matrix)
          || openblas.LAPACKE_dsyev(layout, (byte) 'N', (byte) 'L', size, matrix, size, values)
              != 0) {
        Arrays.fill(values, Double.NaN);
      }
    } finally {
      OpenBlasGate.leave();
    }
    return values;
  }
}
