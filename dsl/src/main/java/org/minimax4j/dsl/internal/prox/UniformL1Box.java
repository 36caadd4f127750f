package org.minimax4j.dsl.internal.prox;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code weight Σ |z_i|} with the same bounds on every coordinate: the solvers' hottest prox. */
final class UniformL1Box implements Separable {
  private final int size;
  private final Scalar scalar;
  private final double weight;
  private final double low;
  private final double high;
  private final boolean bounded;

  UniformL1Box(int size, Scalar scalar) {
    this.size = size;
    this.scalar = scalar;
    weight = Objects.requireNonNull(scalar.kink()).weight();
    low = scalar.range().low();
    high = scalar.range().high();
    bounded = !scalar.range().isFree();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Scalar at(int coordinate) {
    return scalar;
  }

  @Override
  public Separable select(int[] coordinates) {
    return new UniformL1Box(coordinates.length, scalar);
  }

  @Override
  public double value(double[] z) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < z.length - 1; i += 2) {
      if (z[i] < low || z[i] > high || z[i + 1] < low || z[i + 1] > high) {
        break;
      }
      even += Math.abs(z[i]);
      odd += Math.abs(z[i + 1]);
    }
    double sum = weight * (even + odd);
    if (!Double.isFinite(sum)) {
      sum = 0;
      i = 0;
    }
    for (; i < z.length; i++) {
      sum += scalar.value(z[i]);
    }
    return sum;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    double threshold = step * weight;
    for (int i = 0; i < out.length; i++) {
      out[i] = L1Box.shrink(v[i], threshold, 0);
    }
    clamp(out);
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    if (metric == null || weight == 0) {
      prox(z, step, z);
      return;
    }
    for (int i = 0; i < z.length; i++) {
      z[i] = L1Box.shrink(z[i], step / metric[i] * weight, 0);
    }
    clamp(z);
  }

  private void clamp(double[] z) {
    if (bounded) {
      for (int i = 0; i < z.length; i++) {
        z[i] = Math.max(low, Math.min(high, z[i]));
      }
    }
  }
}
