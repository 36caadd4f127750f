package org.minimax4j.dsl.internal.prox.separable;

import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;

/** Any scalars, one after another. */
public final class GeneralSeparableSum implements SeparableSum {
  private final ScalarSum[] scalars;

  public GeneralSeparableSum(ScalarSum[] scalars) {
    this.scalars = scalars;
  }

  @Override
  public int size() {
    return scalars.length;
  }

  @Override
  public ScalarSum at(int coordinate) {
    return scalars[coordinate];
  }

  @Override
  public double value(double[] z) {
    double sum = 0;
    for (int i = 0; i < scalars.length; i++) {
      WorkMeter.pollAt(i);
      sum += scalars[i].value(z[i]);
    }
    return sum;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    for (int i = 0; i < scalars.length; i++) {
      WorkMeter.pollAt(i);
      out[i] = scalars[i].prox(v[i], step);
    }
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    for (int i = 0; i < scalars.length; i++) {
      WorkMeter.pollAt(i);
      z[i] = scalars[i].prox(z[i], ProxOperator.stepAt(step, metric, i));
    }
  }
}
