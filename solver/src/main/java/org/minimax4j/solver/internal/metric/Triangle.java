package org.minimax4j.solver.internal.metric;

import java.util.Arrays;
import org.minimax4j.solver.internal.Vectors;

/**
 * The upper triangular R of a matrix {@code RᵀR}, changed only by Givens rotations (Golub and Van
 * Loan, Matrix Computations, section 6.5). Working on R keeps condition numbers up to 1e30 usable.
 */
final class Triangle {
  final double[][] rows;

  Triangle(int size) {
    rows = new double[size][size];
  }

  /** Adds {@code row rowᵀ} to the matrix, and destroys the row. */
  void add(double[] row) {
    for (int i = 0; i < rows.length; i++) {
      eliminate(rows[i], row, i);
    }
  }

  /** Replaces R by the triangle of {@code R + a bᵀ}, and destroys a. */
  void addOuterProduct(double[] a, double[] b) {
    for (int i = rows.length - 2; i >= 0; i--) {
      double length = length(a[i], a[i + 1]);
      if (a[i + 1] != 0) {
        rotate(rows[i], rows[i + 1], i, a[i] / length, a[i + 1] / length);
        a[i] = length;
      }
    }
    Vectors.addScaled(rows[0], a[0], b, rows[0]);
    for (int i = 0; i + 1 < rows.length; i++) {
      eliminate(rows[i], rows[i + 1], i);
    }
  }

  private static void eliminate(double[] upper, double[] lower, int column) {
    if (lower[column] != 0) {
      double length = length(upper[column], lower[column]);
      rotate(upper, lower, column, upper[column] / length, lower[column] / length);
      lower[column] = 0;
    }
  }

  private static double length(double a, double b) {
    double squares = a * a + b * b;
    return squares > 0x1p-900 && squares < 0x1p900 ? Math.sqrt(squares) : Math.hypot(a, b);
  }

  private static void rotate(double[] upper, double[] lower, int from, double cos, double sin) {
    for (int k = from; k < upper.length; k++) {
      double above = upper[k];
      double below = lower[k];
      upper[k] = cos * above + sin * below;
      lower[k] = cos * below - sin * above;
    }
  }

  /** Writes {@code R v}. */
  void times(double[] v, double[] out) {
    for (int i = 0; i < rows.length; i++) {
      out[i] = Vectors.dot(rows[i], v, i, v.length);
    }
  }

  /** Writes {@code Rᵀ v}. */
  void transposedTimes(double[] v, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double factor = v[i];
      for (int k = i; k < row.length; k++) {
        out[k] += factor * row[k];
      }
    }
  }

  /** Replaces v by {@code R⁻ᵀ v}. */
  void solveTransposed(double[] v) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double solved = v[i] / row[i];
      v[i] = solved;
      for (int k = i + 1; k < row.length; k++) {
        v[k] -= solved * row[k];
      }
    }
  }

  /** Replaces v by {@code R⁻¹ v}. */
  void solve(double[] v) {
    for (int i = rows.length - 1; i >= 0; i--) {
      double[] row = rows[i];
      v[i] = (v[i] - Vectors.dot(row, v, i + 1, row.length)) / row[i];
    }
  }
}
