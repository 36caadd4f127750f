package org.minimax4j.solver.internal.metric;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.solver.internal.Vectors;

/** A diagonal metric that is constant on each block of p, so that a step is one prox. */
public final class DiagonalMetric implements Metric {
  private final Partition p;
  private final double[] weights;
  private final boolean euclidean;
  private final boolean[] held;
  private final double[] latest;
  private final DualCurvature curvature;

  /** Takes over weights that have been through {@link Partition#levelUp}. */
  public DiagonalMetric(Partition p, double[] weights) {
    this.p = p;
    this.weights = weights;
    euclidean = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
    held = new boolean[p.size];
    latest = new double[p.size];
    curvature = new DualCurvature(this);
  }

  /** Returns the identity. */
  public static DiagonalMetric identity(Partition p) {
    double[] ones = new double[p.size];
    Arrays.fill(ones, 1);
    return new DiagonalMetric(p, ones);
  }

  @Override
  public boolean step(double[] x, double[] gradient, double step, double[] out) {
    forward(x, gradient, step, latest);
    Vectors.copy(latest, out);
    backward(out, step);
    for (int i = 0; i < out.length; i++) {
      held[i] = out[i] == x[i] && latest[i] != x[i];
    }
    Vectors.copy(out, latest);
    return true;
  }

  /** Writes the gradient step, which {@link #backward} completes. */
  public void forward(double[] x, double[] gradient, double step, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] - step / weights[i] * gradient[i];
    }
  }

  /** Replaces a point by its prox in this metric. */
  public void backward(double[] point, double step) {
    if (euclidean) {
      p.prox(point, step / weights[0]);
    } else {
      p.prox(point, step, weights);
    }
  }

  @Override
  public double[][] sensitivity(
      List<double[]> vectors, double[] x, double[] gradient, double step) {
    return curvature.of(vectors, x, gradient, step, latest);
  }

  @Override
  public double squaredNorm(double[] d) {
    double sum = 0;
    for (int i = 0; i < d.length; i++) {
      sum += weights[i] * d[i] * d[i];
    }
    return sum;
  }

  /** Returns {@code gᵀB⁻¹g}. */
  public double squaredDualNorm(double[] gradient) {
    double sum = 0;
    for (int i = 0; i < gradient.length; i++) {
      sum += gradient[i] / weights[i] * gradient[i];
    }
    return sum;
  }

  @Override
  public double[] diagonal() {
    return weights;
  }

  @Override
  public boolean isHeld(int coordinate) {
    return held[coordinate] && p.isAlone(coordinate);
  }
}
