package org.minimax4j.dsl.internal.prox.functions;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.minimax4j.dsl.internal.limits.Background;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * The sum of the singular values. Its prox thresholds them, and allocates for the SVD.
 *
 * <p>See Cai, Candès and Shen, "A singular value thresholding algorithm for matrix completion"
 * (2010).
 */
public record NuclearNorm(int rows) implements ProximableTerm {
  /** An SVD with both factors takes about this many times m n min(m, n) operations. */
  private static final long SVD_COST = 20;

  /** Takes its shape from its placement, in {@link #reduce}. */
  public NuclearNorm() {
    this(1);
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    if (placement.rows() == 1 || placement.columns() == 1) {
      return new L2Norm().reduce(placement.withFunction(new L2Norm()));
    }
    return List.of(placement.withFunction(new NuclearNorm(placement.rows())));
  }

  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    double unit = ArrayMath.maxAbs(u);
    return unit == 0 ? 0 : unit * ArrayMath.sum(decompose(u, unit, scratch).getSingularValues());
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double unit = ArrayMath.maxAbs(u);
    // No entry moves by more than the step.
    if (unit == 0 || step <= Vectors.EPSILON * Vectors.EPSILON * unit) {
      return;
    }
    SingularValueDecomposition svd = decompose(u, unit, scratch);
    double[] values = svd.getSingularValues();
    int columns = u.length / rows;
    Arrays.fill(u, 0);
    for (int r = 0; r < values.length && values[r] > step / unit; r++) {
      scratch.spend(u.length);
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

  private SingularValueDecomposition decompose(double[] u, double unit, Scratch scratch) {
    int columns = u.length / rows;
    double[][] matrix = new double[rows][columns];
    for (int k = 0; k < u.length; k++) {
      matrix[k / columns][k % columns] = u[k] / unit;
    }
    long operations = SVD_COST * u.length * Math.min(rows, columns);
    scratch.spend(operations);
    return Background.call(
        (double) operations,
        () -> new SingularValueDecomposition(new Array2DRowRealMatrix(matrix, false)));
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
