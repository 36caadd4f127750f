package org.minimax4j.solver.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.minimax4j.solver.internal.Vectors;

/**
 * The negated Hessian {@code t Uᵀ J U} of the bundle step's dual, where the columns of U are the
 * witnesses' gradients less their mean and J is the Jacobian of the prox, both in coordinates that
 * make a diagonal metric the identity.
 *
 * <p>Witnesses from one well have almost equal gradients. J is therefore taken along an orthonormal
 * basis of U, so that the error of the differences does not swamp what tells them apart.
 */
final class DualCurvature {
  /** The length of a difference, relative to the point. */
  private static final double DIFFERENCE = 0x1p-24;

  /** Added to J, whose eigenvalues lie in [0, 1], until it is positive definite. */
  private static final double LEAST_RIDGE = 1e-6;

  /** A gradient with less than this share outside the basis so far adds no direction. */
  private static final double DEPENDENT = 1e-10;

  private final DiagonalMetric metric;
  private double[] roots = {};
  private final List<double[]> basis = new ArrayList<>();

  DualCurvature(DiagonalMetric metric) {
    this.metric = metric;
  }

  /** Takes the weighted gradient, and the prox step with its result. */
  double[][] of(List<double[]> gradients, double[] x, double[] mean, double step, double[] point) {
    if (roots.length == 0) {
      roots = Arrays.stream(metric.diagonal()).map(weight -> 1 / Math.sqrt(weight)).toArray();
    }
    int count = gradients.size();
    double[][] coordinates = new double[count][count];
    int rank = 0;
    for (int j = 0; j < count; j++) {
      Vectors.addScaled(gradients.get(j), -1, mean, vector(rank));
      Vectors.multiply(vector(rank), roots, vector(rank));
      rank += orthonormalize(rank, coordinates[j]) ? 1 : 0;
    }
    double[][] factor = Cholesky.withRidge(jacobian(rank, x, mean, step, point), LEAST_RIDGE);
    double[][] images = new double[count][rank];
    double[][] hessian = new double[count][count];
    for (int j = 0; j < count; j++) {
      for (int a = 0; a < rank; a++) {
        for (int b = 0; b <= a; b++) {
          images[j][b] += factor[a][b] * coordinates[j][a];
        }
      }
      for (int i = 0; i <= j; i++) {
        hessian[i][j] = step * Vectors.dot(images[i], images[j]);
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  private double[] vector(int index) {
    if (index == basis.size()) {
      basis.add(new double[roots.length]);
    }
    return basis.get(index);
  }

  /** Gram–Schmidt on the next vector, twice if much cancels; returns whether anything is left. */
  private boolean orthonormalize(int rank, double[] coordinates) {
    double[] next = vector(rank);
    double original = Vectors.norm(next);
    double left = original;
    for (int pass = 0; pass < 2 && (pass == 0 || left < 1e-3 * original); pass++) {
      for (int a = 0; a < rank; a++) {
        double along = Vectors.dot(next, basis.get(a));
        Vectors.addScaled(next, -along, basis.get(a), next);
        coordinates[a] += along;
      }
      left = Vectors.norm(next);
    }
    if (!(left > DEPENDENT * original && left > Double.MIN_NORMAL)) {
      return false;
    }
    coordinates[rank] = left;
    Vectors.scale(1 / left, next, next);
    return true;
  }

  private double[][] jacobian(int rank, double[] x, double[] mean, double step, double[] point) {
    double[] moved = vector(rank);
    metric.forward(x, mean, step, moved);
    double size = Math.sqrt(metric.squaredNorm(moved)) + Math.sqrt(metric.squaredNorm(x));
    double length = DIFFERENCE * (size > 0 ? size : 1);
    double[][] jacobian = new double[rank][rank];
    for (int a = 0; a < rank; a++) {
      double[] along = basis.get(a);
      metric.forward(x, mean, step, moved);
      Arrays.setAll(moved, i -> moved[i] + length * along[i] * roots[i]);
      metric.backward(moved, step);
      Arrays.setAll(moved, i -> (moved[i] - point[i]) / roots[i]);
      for (int b = 0; b <= a; b++) {
        jacobian[a][b] = Vectors.dot(moved, basis.get(b)) / length;
      }
    }
    return jacobian;
  }
}
