package org.minimax4j.solver.internal.metric;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;

/**
 * A full matrix, kept as its triangular factor and updated by BFGS with Powell's damping (Nocedal
 * and Wright, Numerical Optimization, procedure 18.2).
 */
public final class DenseMetric implements Metric {
  /** The most that one update lowers the curvature along its step, where that is positive. */
  private static final double LEAST_RATIO = 0.01;

  /** Powell's ratio, where it is not. */
  private static final double DAMPED_RATIO = 0.2;

  private static final double MOST_STIFFENING = 100;

  private final Triangle factor;
  private final ForwardBackwardNewton prox;
  private final double[] diagonal;
  private final double[] image;
  private final double[] product;

  /** Returns {@code Σ row rowᵀ}, which must be definite, and destroys the rows. */
  public DenseMetric(Partition p, double[][] rows) {
    factor = new Triangle(p.size);
    for (double[] row : rows) {
      Checkpoint.poll();
      factor.add(row);
    }
    diagonal = new double[p.size];
    image = diagonal.clone();
    product = diagonal.clone();
    prox = new ForwardBackwardNewton(p, factor);
    changed();
  }

  /** Returns a diagonal matrix, for updates to fill. */
  public static DenseMetric ofDiagonal(Partition p, double[] diagonal) {
    double[][] rows = new double[p.size][p.size];
    for (int i = 0; i < p.size; i++) {
      rows[i][i] = Math.sqrt(diagonal[i]);
    }
    return new DenseMetric(p, rows);
  }

  private void changed() {
    Arrays.fill(diagonal, 0);
    for (double[] row : factor.rows) {
      for (int k = 0; k < row.length; k++) {
        diagonal[k] += row[k] * row[k];
      }
    }
    prox.changed(diagonal);
  }

  /**
   * Learns that the gradient changes so along a move. Returns the curvature met as a multiple of
   * the one expected, or NaN if that says nothing.
   */
  public double update(double[] move, double[] change) {
    return update(move, change, LEAST_RATIO);
  }

  /**
   * Learns a product with the Hessian, which needs next to no damping. One whose error would make
   * the matrix far stiffer in another direction is left out.
   */
  public void learn(double[] direction, double[] product) {
    Vectors.copy(product, image);
    factor.solveTransposed(image);
    if (Vectors.dot(image, image) <= MOST_STIFFENING * Vectors.dot(direction, product)) {
      update(direction, product, Vectors.EPSILON);
    }
  }

  private double update(double[] move, double[] change, double leastRatio) {
    factor.times(move, image);
    double length = Vectors.norm(image);
    double ratio = Vectors.dot(move, change) / length / length;
    if (!Double.isFinite(ratio)) {
      return Double.NaN;
    }
    double taken = ratio > 0 ? Math.max(ratio, leastRatio) : DAMPED_RATIO;
    double share = taken == ratio ? 1 : (1 - taken) / (1 - ratio);
    Vectors.scale(1 / length, image, image);
    factor.transposedTimes(image, product);
    double root = Math.sqrt(taken);
    for (int i = 0; i < product.length; i++) {
      product[i] = (share * change[i] / length + (1 - share) * product[i]) / root - product[i];
    }
    if (!Double.isFinite(Vectors.dot(product, product))) {
      return Double.NaN;
    }
    factor.addOuterProduct(image, product);
    changed();
    return ratio;
  }

  @Override
  public boolean step(double[] x, double[] gradient, double step, double[] out) {
    return prox.solve(x, gradient, step, out);
  }

  @Override
  public double[][] sensitivity(
      List<double[]> vectors, double[] x, double[] gradient, double step) {
    double[][] images = new double[vectors.size()][];
    double[][] gram = new double[images.length][images.length];
    for (int j = 0; j < images.length; j++) {
      Vectors.addScaled(vectors.get(j), -1, gradient, image);
      images[j] = prox.whiten(image);
      for (int i = 0; i <= j; i++) {
        gram[i][j] = step * Vectors.dot(images[i], images[j]);
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }

  /** Returns the gradient of f + p at the start of the latest step, along its {@link #face}. */
  public double[] reducedGradient() {
    return prox.reducedGradient();
  }

  /** Replaces a vector on that face by its solution in the metric with p's curvature added. */
  public void solveOnFace(double[] components) {
    prox.solveOnFace(components);
  }

  /** Returns the face of p on which the latest step ended. */
  public Face face() {
    return prox.face();
  }

  @Override
  public double squaredNorm(double[] d) {
    factor.times(d, image);
    return Vectors.dot(image, image);
  }

  @Override
  public double[] diagonal() {
    return diagonal;
  }

  @Override
  public boolean isHeld(int coordinate) {
    return prox.isHeld(coordinate);
  }
}
