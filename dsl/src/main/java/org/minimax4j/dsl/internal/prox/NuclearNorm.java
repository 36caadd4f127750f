package org.minimax4j.dsl.internal.prox;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.minimax4j.solver.internal.Vectors;

/** The sum of the singular values. Its prox thresholds them, and allocates for the SVD. */
record NuclearNorm(int rows) implements Direct {
  @Override
  public List<Placement> reduce(Placement placement) {
    if (placement.rows() == 1 || placement.columns() == 1) {
      return new L2Norm().reduce(placement.withFamily(new L2Norm()));
    }
    return List.of(placement.withFamily(new NuclearNorm(placement.rows())));
  }

  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    double unit = Loops.largestSize(u);
    return unit == 0 ? 0 : unit * Loops.sum(decompose(u, unit).getSingularValues());
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double unit = Loops.largestSize(u);
    // No entry moves by more than the step.
    if (unit == 0 || step <= Vectors.EPSILON * Vectors.EPSILON * unit) {
      return;
    }
    SingularValueDecomposition svd = decompose(u, unit);
    double[] values = svd.getSingularValues();
    int columns = u.length / rows;
    Arrays.fill(u, 0);
    for (int r = 0; r < values.length && values[r] > step / unit; r++) {
      double[] left = svd.getU().getColumn(r);
      double[] right = svd.getV().getColumn(r);
      for (int i = 0; i < rows; i++) {
        double factor = (values[r] - step / unit) * left[i];
        for (int j = 0; j < columns; j++) {
          u[i * columns + j] += factor * right[j];
        }
      }
    }
    Vectors.scale(unit, u, u);
  }

  private SingularValueDecomposition decompose(double[] u, double unit) {
    int columns = u.length / rows;
    double[][] matrix = new double[rows][columns];
    for (int k = 0; k < u.length; k++) {
      matrix[k / columns][k % columns] = u[k] / unit;
    }
    return new SingularValueDecomposition(new Array2DRowRealMatrix(matrix, false));
  }

  /** A backward stable SVD errs in each singular value by a multiple of the longer side. */
  @Override
  public double sensitivity(int size) {
    return 8.0 * size;
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }
}
