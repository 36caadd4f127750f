package org.minimax4j.properties.internal.numeric;

import java.util.Arrays;
import org.minimax4j.solver.Proximable;

/** {@code weight ||z||₁} on {@code [low, high]} in each coordinate, with its subdifferential. */
public record BoxedL1(int dimension, double weight, double low, double high) implements Proximable {
  /** Returns v moved toward 0 by the threshold, but not past it. */
  public static double soft(double v, double threshold) {
    return Math.copySign(Math.max(Math.abs(v) - threshold, 0), v);
  }

  @Override
  public double value(double[] z) {
    double sum = 0;
    for (double entry : z) {
      sum += entry >= low && entry <= high ? weight * Math.abs(entry) : Double.POSITIVE_INFINITY;
    }
    return sum;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    for (int i = 0; i < dimension; i++) {
      out[i] = clamp(soft(v[i], step * weight));
    }
  }

  /** Returns the nearest point of {@code [low, high]}. */
  public double clamp(double entry) {
    return Math.max(low, Math.min(high, entry));
  }

  /** Returns the nearest point of the box. */
  public double[] clamp(double[] z) {
    return Arrays.stream(z).map(this::clamp).toArray();
  }

  /** Returns {@code dist(0, gradient + ∂h(z))}. */
  public double residual(double[] z, double[] gradient) {
    double squares = 0;
    for (int i = 0; i < dimension; i++) {
      double least = z[i] == low ? Double.NEGATIVE_INFINITY : z[i] > 0 ? weight : -weight;
      double most = z[i] == high ? Double.POSITIVE_INFINITY : z[i] < 0 ? -weight : weight;
      double away = Math.max(0, Math.max(gradient[i] + least, -(gradient[i] + most)));
      squares += away * away;
    }
    return Math.sqrt(squares);
  }
}
