package org.minimax4j.solver.internal.metric;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The eigenvalues of a symmetric matrix, each with its unit eigenvector. */
public record Eigensystem(double[] values, double[][] vectors) {
  /** Decomposes a finite matrix. In the rare case that QR does not converge, takes its diagonal. */
  public static Eigensystem of(double[][] matrix) {
    int n = matrix.length;
    var solver = DecompositionFactory_DDRM.eig(n, true, true);
    boolean solved = n > 1 && solver.decompose(new DMatrixRMaj(matrix));
    double[] values = new double[n];
    double[][] vectors = new double[n][n];
    for (int k = 0; k < n; k++) {
      values[k] = solved ? solver.getEigenvalue(k).real : matrix[k][k];
      vectors[k][k] = 1;
      vectors[k] = solved ? Objects.requireNonNull(solver.getEigenVector(k)).data : vectors[k];
    }
    return new Eigensystem(values, vectors);
  }

  /** Returns the index of the least eigenvalue. */
  public int least() {
    int least = 0;
    for (int k = 1; k < values.length; k++) {
      least = values[k] < values[least] ? k : least;
    }
    return least;
  }
}
