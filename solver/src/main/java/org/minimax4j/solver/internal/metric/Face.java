package org.minimax4j.solver.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The directions in which p is smooth at a point, and its curvature along each. They are
 * eigenvectors of the prox's Jacobian, so p's Hessian is diagonal in them.
 */
public final class Face {
  /** A vector that is 0 off some coordinates. */
  private record Tangent(int[] coordinates, double[] entries, double curvature) {
    /** Returns {@code tᵀWv / (tᵀWt + curvature)}, the share of this vector t in {@code J v}. */
    double share(double[] weights, double[] v) {
      double along = 0;
      double length = curvature;
      for (int a = 0; a < entries.length; a++) {
        along += entries[a] * weights[coordinates[a]] * v[coordinates[a]];
        length += entries[a] * weights[coordinates[a]] * entries[a];
      }
      return along / length;
    }

    double dot(double[] v) {
      double sum = 0;
      for (int a = 0; a < entries.length; a++) {
        sum += entries[a] * v[coordinates[a]];
      }
      return sum;
    }

    void addTo(double[] v, double scale) {
      for (int a = 0; a < entries.length; a++) {
        v[coordinates[a]] += scale * entries[a];
      }
    }
  }

  private static final double[] ONE = {1};

  /** A Jacobian that differs by less is of the same face, at a point nearby. */
  private static final double MISFIT = 0.01;

  private final List<Tangent> tangents = new ArrayList<>();
  private final int dimension;
  private final boolean curved;
  private final double[] sample;
  private final double[] scaled;
  private final double[] image;

  Face(ProxJacobian jacobian) {
    dimension = jacobian.slopes.length;
    sample = new SplittableRandom(0).doubles(dimension, 1, 2).toArray();
    scaled = new double[dimension];
    image = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      add(new int[] {i}, ONE, jacobian.slopes[i], jacobian.weights[i]);
    }
    double[] unit = new double[dimension];
    double[] column = new double[dimension];
    for (int[] block : jacobian.active) {
      double[] roots =
          Arrays.stream(block).mapToDouble(i -> Math.sqrt(jacobian.weights[i])).toArray();
      double[][] matrix = new double[block.length][block.length];
      for (int a = 0; a < block.length; a++) {
        unit[block[a]] = 1;
        jacobian.times(unit, column);
        unit[block[a]] = 0;
        for (int b = 0; b < block.length; b++) {
          double half =
              Double.isFinite(column[block[b]]) ? column[block[b]] * roots[b] / roots[a] / 2 : 0;
          matrix[a][b] += half;
          matrix[b][a] += half;
        }
      }
      addBlock(block, matrix, roots);
    }
    curved = !jacobian.active.isEmpty() || tangents.stream().anyMatch(t -> t.curvature > 0);
  }

  /** Leaves out the coordinates that do not move, so that they stay exactly where they are. */
  private void addBlock(int[] block, double[][] matrix, double[] roots) {
    int[] moving = IntStream.range(0, block.length).filter(a -> matrix[a][a] != 0).toArray();
    if (moving.length == 0) {
      return;
    }
    double[][] part = new double[moving.length][];
    Arrays.setAll(
        part, a -> Arrays.stream(moving).mapToDouble(b -> matrix[moving[a]][b]).toArray());
    Eigensystem system = Eigensystem.of(part);
    int[] coordinates = Arrays.stream(moving).map(a -> block[a]).toArray();
    for (int k = 0; k < moving.length; k++) {
      double slope = ProxJacobian.snap(system.values()[k], ProxJacobian.BLOCK_RESOLUTION);
      double[] entries = system.vectors()[k];
      Arrays.setAll(entries, a -> entries[a] / roots[moving[a]]);
      add(coordinates, entries, slope, 1);
    }
  }

  private void add(int[] coordinates, double[] entries, double slope, double weight) {
    if (slope > 0) {
      tangents.add(new Tangent(coordinates, entries, weight * (1 / slope - 1)));
    }
  }

  /** Returns the number of directions. */
  public int size() {
    return tangents.size();
  }

  /** Returns whether the face may have turned since it was measured, even if it fits. */
  boolean isCurved() {
    return curved;
  }

  /** Returns whether p is affine around the point. */
  boolean isWholeSpace() {
    return !curved && size() == dimension;
  }

  /** Returns whether the Jacobian acts as this face does, by one product with a fixed vector. */
  boolean fits(ProxJacobian jacobian) {
    double[] weights = jacobian.weights;
    Arrays.setAll(scaled, i -> sample[i] / Math.sqrt(weights[i]));
    jacobian.times(scaled, image);
    for (Tangent tangent : tangents) {
      tangent.addTo(image, -tangent.share(weights, scaled));
    }
    for (int i = 0; i < dimension; i++) {
      if (!(Math.abs(image[i]) * Math.sqrt(weights[i]) < MISFIT)) {
        return false;
      }
    }
    return true;
  }

  /** Returns p's curvature along one direction. */
  public double curvature(int direction) {
    return tangents.get(direction).curvature;
  }

  /** Writes the components of a vector along the directions. */
  public void restrict(double[] v, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = tangents.get(k).dot(v);
    }
  }

  /** Adds the vector with these components to {@code into}. */
  public void extend(double[] components, double[] into) {
    for (int k = 0; k < components.length; k++) {
      tangents.get(k).addTo(into, components[k]);
    }
  }
}
