package org.minimax4j.dsl.internal.linear;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bytedeco.openblas.global.openblas;
import org.minimax4j.dsl.internal.limits.Background;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.solver.internal.Vectors;

/**
 * A matrix as a sum of {@code values[k] l_k r_kᵀ} with orthonormal l_k and r_k, from LAPACK. Unlike
 * most of a prox it allocates. The values are NaN if an entry is not finite or LAPACK fails.
 */
public final class Factorization {
  /** Either factorization takes about this many times m n min(m, n) operations. */
  private static final double COST = 10;

  private static final int LAYOUT = openblas.LAPACK_COL_MAJOR;

  private final double[] values;

  /** The l_k, one after another, and likewise the r_k. */
  private final double[] left;

  private final double[] right;
  private final boolean symmetric;

  private Factorization(double[] values, double[] left, double[] right, boolean symmetric) {
    this.values = values;
    this.left = left;
    this.right = right;
    this.symmetric = symmetric;
  }

  /** Returns the order of a square matrix with this many entries. */
  public static int order(int entries) {
    return (int) Math.round(Math.sqrt(entries));
  }

  /** Replaces a square matrix A by {@code (A + Aᵀ)/2}. */
  public static void symmetrize(double[] a) {
    int n = order(a.length);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        if (a[i * n + j] != a[j * n + i]) {
          a[i * n + j] = a[i * n + j] / 2 + a[j * n + i] / 2;
          a[j * n + i] = a[i * n + j];
        }
      }
    }
  }

  /** Returns the ascending eigenvalues of {@code (A + Aᵀ)/2}, and the vectors if asked. */
  public static Factorization eigen(double[] matrix, boolean vectors) {
    int n = order(matrix.length);
    double[] a = matrix.clone();
    symmetrize(a);
    double[] values = new double[n];
    byte job = (byte) (vectors ? 'V' : 'N');
    run(
        a,
        values,
        () -> {
          OpenBlasGate.enter();
          try {
            return openblas.LAPACKE_dsyevd(LAYOUT, job, (byte) 'L', n, a, n, values);
          } finally {
            OpenBlasGate.leave();
          }
        });
    return new Factorization(values, a, a, true);
  }

  /** Returns the descending singular values of a row-major matrix, and the vectors if asked. */
  public static Factorization svd(double[] matrix, int rows, boolean vectors) {
    int columns = matrix.length / rows;
    int rank = Math.min(rows, columns);
    double[] a = matrix.clone();
    double[] values = new double[rank];
    // LAPACK sees the transpose, so its left vectors are our right ones.
    double[] right = new double[vectors ? rank * columns : 1];
    double[] across = new double[vectors ? rank * rows : 1];
    byte job = (byte) (vectors ? 'S' : 'N');
    run(
        a,
        values,
        () -> {
          OpenBlasGate.enter();
          try {
            return openblas.LAPACKE_dgesdd(
                LAYOUT, job, columns, rows, a, columns, values, right, columns, across, rank);
          } finally {
            OpenBlasGate.leave();
          }
        });
    double[] left = new double[vectors ? across.length : 0];
    Arrays.setAll(left, k -> across[k % rows * rank + k / rows]);
    return new Factorization(values, left, right, false);
  }

  private static void run(double[] a, double[] values, Supplier<Integer> routine) {
    double operations = COST * a.length * values.length;
    WorkMeter.pollAfter((int) operations);
    if (!Vectors.isFinite(a) || Background.callNative(operations, routine) != 0) {
      Arrays.fill(values, Double.NaN);
    }
  }

  /** Returns the values themselves, which the caller may change before {@link #compose}. */
  public double[] values() {
    return values;
  }

  /** Returns a copy of one eigenvector, if they were asked for. */
  public double[] vector(int k) {
    return Arrays.copyOfRange(left, k * values.length, (k + 1) * values.length);
  }

  /** Overwrites {@code out} with the sum. That of an eigendecomposition is exactly symmetric. */
  public void compose(double[] out) {
    int rows = left.length / values.length;
    int columns = right.length / values.length;
    int[] used = IntStream.range(0, values.length).filter(k -> values[k] != 0).toArray();
    if (used.length == 0) {
      Arrays.fill(out, 0);
      return;
    }
    double[] scaled = new double[used.length * rows];
    double[] kept = new double[used.length * columns];
    Arrays.setAll(scaled, k -> values[used[k / rows]] * left[used[k / rows] * rows + k % rows]);
    Arrays.setAll(kept, k -> right[used[k / columns] * columns + k % columns]);
    Blas.multiply(scaled, true, kept, false, used.length, columns, out);
    if (symmetric) {
      symmetrize(out);
    }
  }
}
