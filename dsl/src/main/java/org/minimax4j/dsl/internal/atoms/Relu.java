package org.minimax4j.dsl.internal.atoms;

import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;

/** {@code max(0, t)}. Its slope at 0 is 1/2, so that a variable that starts there can leave. */
public record Relu() implements Elementary {
  private static double step(double t) {
    return (1 + Math.signum(t)) / 2;
  }

  @Override
  public void values(double[] in, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(0, in[i]);
    }
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = in[i] < 0 ? 0 : step(in[i]) * adjoint[i];
    }
  }

  @Override
  public Interval range(Interval t) {
    return new Interval(Math.max(0, t.low()), Math.max(0, t.high()));
  }

  @Override
  public Interval slope(Interval t) {
    return new Interval(step(t.low()), step(t.high()));
  }

  @Override
  public Interval curvature(Interval t) {
    return hasKink(t) ? Interval.NONNEGATIVE : Interval.ZERO;
  }

  @Override
  public boolean hasKink(Interval t) {
    return Math.signum(t.low()) != Math.signum(t.high());
  }

  @Override
  public String format(Operands operands) {
    return operands.call("relu");
  }
}
