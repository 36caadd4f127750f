package org.minimax4j.properties.internal.numeric;

import java.util.Arrays;
import org.minimax4j.solver.internal.Vectors;

/** The largest singular value of a small matrix. */
public final class SpectralNorm {
  private static final int SQUARINGS = 56;

  private SpectralNorm() {}

  /**
   * Squares the Gram matrix G again and again: the k-th root of the Frobenius norm of its k-th
   * power falls to its spectral norm, from above and whatever the gap between eigenvalues.
   */
  public static double of(double[][] matrix) {
    double[][] power = matrix;
    double norm = 1;
    for (int i = 0; i < SQUARINGS; i++) {
      double size = Vectors.norm(Arrays.stream(power).mapToDouble(Vectors::norm).toArray());
      if (size == 0) {
        return 0;
      }
      norm *= Math.pow(size, Math.scalb(1.0, -i));
      double[][] rows =
          Arrays.stream(power)
              .map(row -> Arrays.stream(row).map(entry -> entry / size).toArray())
              .toArray(double[][]::new);
      power =
          Arrays.stream(rows)
              .map(
                  row ->
                      Arrays.stream(rows).mapToDouble(other -> Vectors.dot(row, other)).toArray())
              .toArray(double[][]::new);
    }
    return norm;
  }
}
