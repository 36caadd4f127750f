package org.minimax4j.dsl.internal.prox.separable;

import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/** {@code Σ weight_i |z_i - center_i|} on a box, in loops without branches. */
public final class L1Box implements SeparableSum {
  private final double[] weight;
  private final double[] center;
  private final double[] low;
  private final double[] high;

  L1Box(int size, IntFunction<ScalarSum> scalars) {
    weight = new double[size];
    center = new double[size];
    low = new double[size];
    high = new double[size];
    for (int i = 0; i < size; i++) {
      ScalarSum scalar = scalars.apply(i);
      ConvexSum.Kink kink = Objects.requireNonNull(scalar.kink());
      weight[i] = kink.weight();
      center[i] = kink.center();
      low[i] = scalar.range().low();
      high[i] = scalar.range().high();
    }
  }

  /**
   * Moves v toward the centre by at most the threshold. The last term turns an infinite v into NaN,
   * and -0 into 0.
   */
  public static double shrink(double v, double threshold, double center) {
    return Math.max(v - threshold, Math.min(v + threshold, center)) + (0 * v + 0.0);
  }

  @Override
  public int size() {
    return weight.length;
  }

  @Override
  public ScalarSum at(int i) {
    return ScalarSum.absolute(weight[i], center[i], low[i], high[i]);
  }

  @Override
  public double value(double[] z) {
    double sum = 0;
    int i = 0;
    for (; i < weight.length && z[i] >= low[i] && z[i] <= high[i]; i++) {
      sum += weight[i] * Math.abs(z[i] - center[i]);
    }
    if (i == weight.length && Double.isFinite(sum)) {
      return sum;
    }
    return Vectors.isFinite(z) ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  /** Two short loops, which C2 vectorises more readily than one long one. */
  @Override
  public void prox(double[] v, double step, double[] out) {
    for (int i = 0; i < weight.length; i++) {
      out[i] = shrink(v[i], step * weight[i], center[i]);
    }
    clamp(out);
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    if (metric == null) {
      prox(z, step, z);
      return;
    }
    for (int i = 0; i < weight.length; i++) {
      z[i] = shrink(z[i], step / metric[i] * weight[i], center[i]);
    }
    clamp(z);
  }

  private void clamp(double[] z) {
    for (int i = 0; i < low.length; i++) {
      z[i] = Math.max(low[i], Math.min(high[i], z[i]));
    }
  }
}
