package org.minimax4j.dsl.internal.linear;

import java.util.Arrays;
import org.minimax4j.solver.internal.Vectors;

/** Bounds on a matrix's eigenvalues or singular values, widened to cover rounding. */
public record Spectrum(double low, double high) {
  /** The largest eigenproblem that is solved: about a second of work. */
  private static final int LARGEST = 1500;

  /** The most multiplications spent on the Gram matrix of a matrix that is mostly zeros. */
  private static final double SPARSE_WORK = 1e9;

  /** The most multiplications spent on the Gram matrix of any matrix. */
  private static final double DENSE_WORK = 2e11;

  private static final int PANEL = 32;

  /** Returns the lesser of the Frobenius norm and the geometric mean of the 1- and ∞-norms. */
  static double roughNorm(Matrix a) {
    double[] rows = new double[a.rows()];
    double[] columns = new double[a.columns()];
    double[] squares = new double[a.rows()];
    a.entries(
        new LinearMap.Entry() {
          @Override
          public void accept(int i, int j, double entry) {
            rows[i] += Math.abs(entry);
            columns[j] += Math.abs(entry);
            squares[i] += Math.max(entry * entry, Double.MIN_NORMAL);
          }

          @Override
          public void acceptRow(int i, double[] row) {
            double sum = 0;
            for (int j = 0; j < row.length; j++) {
              sum += Math.abs(row[j]);
              columns[j] += Math.abs(row[j]);
            }
            rows[i] = sum;
            squares[i] = Vectors.dot(row, row) + row.length * Double.MIN_NORMAL;
          }
        });
    double mean = Math.sqrt(largest(rows)) * Math.sqrt(largest(columns));
    return Math.min(mean, Math.sqrt(Vectors.sum(squares))) * (1 + rounding(a));
  }

  /** Bounds the singular values through the smaller Gram matrix, which it forms panel by panel. */
  static Spectrum singular(Matrix a) {
    int size = Math.min(a.rows(), a.columns());
    double rough = a.roughNorm();
    double work = (double) size * (double) (a.stored() + a.rows() + a.columns());
    boolean scaled = rough > 1e-60 && rough < 1e60;
    if (!scaled || work > (a instanceof DenseMatrix ? DENSE_WORK : SPARSE_WORK)) {
      return new Spectrum(0, rough);
    }
    int width = Math.min(PANEL, size);
    LinearMap.Multiplier multiplier = a.newMultiplier(width);
    double[] gram = new double[size <= LARGEST ? size * size : 0];
    double[] panel = new double[size * width];
    double[] image = new double[Math.max(a.rows(), a.columns()) * width];
    double squares = 0;
    for (int first = 0; first < size; first += width) {
      int count = Math.min(width, size - first);
      Arrays.fill(panel, 0);
      for (int k = 0; k < count; k++) {
        panel[(first + k) * width + k] = 1;
      }
      multiplyByGram(multiplier, size == a.columns(), panel, image);
      squares += Vectors.dot(panel, panel);
      for (int i = 0; i < size && gram.length > 0; i++) {
        System.arraycopy(panel, i * width, gram, i * size + first, count);
      }
    }
    Spectrum squared = gram.length > 0 ? of(gram, size) : new Spectrum(0, Math.sqrt(squares));
    double error = rounding(a) * rough * rough * size;
    return new Spectrum(
        Math.sqrt(Math.max(0, squared.low - error)),
        Math.min(rough, Math.sqrt(squared.high + error)));
  }

  private static void multiplyByGram(
      LinearMap.Multiplier a, boolean tall, double[] panel, double[] image) {
    if (tall) {
      a.apply(panel, image);
      Arrays.fill(panel, 0);
      a.addTransposed(image, panel);
    } else {
      Arrays.fill(image, 0);
      a.addTransposed(panel, image);
      a.apply(image, panel);
    }
  }

  /** Bounds the eigenvalues of {@code A + Aᵀ}, by Gershgorin's discs if A is large. */
  static Spectrum symmetric(Matrix a) {
    int size = a.rows();
    if (size <= LARGEST) {
      double[] sum = new double[size * size];
      a.entries(
          (i, j, entry) -> {
            sum[i * size + j] += entry;
            sum[j * size + i] += entry;
          });
      return of(sum, size);
    }
    double[] low = new double[size];
    double[] high = new double[size];
    a.entries(
        (i, j, entry) -> {
          for (int k : new int[] {i, j}) {
            low[k] += i == j ? entry : -Math.abs(entry);
            high[k] += i == j ? entry : Math.abs(entry);
          }
        });
    double least = Arrays.stream(low).min().orElseThrow();
    double norm = 2 * a.singularSpectrum().high();
    double error = rounding(a) * (Math.abs(least) + Math.abs(largest(high)));
    return new Spectrum(Math.max(-norm, least - error), Math.min(norm, largest(high) + error));
  }

  /** LAPACK's eigenvalues are off by a modest multiple of ε times the norm; this allows 8n. */
  private static Spectrum of(double[] symmetric, int size) {
    double error = 8 * Vectors.EPSILON * size * Vectors.norm(symmetric);
    double[] values = size == 1 ? symmetric : Blas.eigenvalues(symmetric, size);
    return Vectors.isFinite(values)
        ? new Spectrum(values[0] - error, values[size - 1] + error)
        : new Spectrum(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private static double rounding(Matrix a) {
    return (4.0 + a.rows() + a.columns()) * Vectors.EPSILON;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
