package org.minimax4j.dsl.internal.atoms;

import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;

/** {@code |t|}, with the slope 0 at 0. */
public record Abs() implements Elementary {
  @Override
  public void values(double[] in, double[] out) {
    ArrayMath.absolute(in, out);
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = Math.signum(in[i]) * adjoint[i];
    }
  }

  @Override
  public Interval range(Interval t) {
    return t.abs();
  }

  @Override
  public Interval slope(Interval t) {
    return new Interval(Math.signum(t.low()), Math.signum(t.high()));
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
    return operands.call("abs");
  }
}
