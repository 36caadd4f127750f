package org.minimax4j.dsl.internal.prox.separable;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.Scratch;

/** {@code weight Σ |z_i|} with the same bounds on every coordinate: the solvers' hottest prox. */
public final class UniformL1Box implements SeparableSum {
  private final int size;
  private final ScalarSum scalar;
  private final double weight;
  private final double low;
  private final double high;
  private final boolean bounded;

  UniformL1Box(int size, ScalarSum scalar) {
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
  public ScalarSum at(int coordinate) {
    return scalar;
  }

  @Override
  public SeparableSum select(int[] coordinates) {
    return new UniformL1Box(coordinates.length, scalar);
  }

  @Override
  public double value(double[] z) {
    double sum = weight * (low == -high ? sizesWithin(z, high) : sizesWithin(z, low, high));
    if (Double.isFinite(sum)) {
      return sum;
    }
    sum = 0;
    for (double entry : z) {
      sum += scalar.value(entry);
    }
    return sum;
  }

  /** Returns the l1 norm, or NaN if an entry is larger than the bound. */
  private static double sizesWithin(double[] z, double bound) {
    double first = 0;
    double second = 0;
    int i = 0;
    for (; i < z.length - 3; i += 4) {
      double a = Math.abs(z[i]);
      double b = Math.abs(z[i + 1]);
      double c = Math.abs(z[i + 2]);
      double d = Math.abs(z[i + 3]);
      if (a > bound || b > bound || c > bound || d > bound) {
        return Double.NaN;
      }
      first += a + b;
      second += c + d;
    }
    for (; i < z.length; i++) {
      first += Math.abs(z[i]) > bound ? Double.NaN : Math.abs(z[i]);
    }
    return first + second;
  }

  /** Returns the l1 norm, or NaN if an entry is out of bounds. */
  private static double sizesWithin(double[] z, double low, double high) {
    double sum = 0;
    for (double entry : z) {
      if (entry < low || entry > high) {
        return Double.NaN;
      }
      sum += Math.abs(entry);
    }
    return sum;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    // The positive part is (a + |a|)/2, exactly, and vectorises into far less than Math.max does.
    double half = Math.min(step * weight, Double.MAX_VALUE) / 2;
    for (int i = 0; i < out.length; i++) {
      double lowered = 0.5 * v[i] - half;
      double raised = 0.5 * v[i] + half;
      out[i] = (lowered + Math.abs(lowered)) + (raised - Math.abs(raised));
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
