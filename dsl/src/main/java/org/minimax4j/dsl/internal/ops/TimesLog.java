package org.minimax4j.dsl.internal.ops;

import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;

/**
 * {@code t log t}, which is 0 at 0. As one function it is bounded there, and known to be convex.
 */
public record TimesLog() implements Elementary {
  /** The least value, -1/e, rounded down. */
  private static final Interval LEAST = Interval.of(-0.3678794411714424);

  @Override
  public void values(double[] in, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = in[i] == 0 ? 0 : in[i] * Math.log(in[i]);
    }
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = adjoint[i] * (1 + Math.log(in[i]));
    }
  }

  @Override
  public Interval range(Interval t) {
    if (t.low() < 0) {
      return Interval.ENTIRE;
    }
    Interval ends = at(t.low()).hull(at(t.high()));
    Interval slope = slope(t);
    return slope.low() < 0 && slope.high() > 0 ? ends.hull(LEAST) : ends;
  }

  private static Interval at(double t) {
    return Transcendental.LOG.range(Interval.of(t)).times(t);
  }

  @Override
  public Interval slope(Interval t) {
    return Transcendental.LOG.range(t).plus(Interval.ONE);
  }

  @Override
  public Interval curvature(Interval t) {
    return Transcendental.LOG.slope(t);
  }

  @Override
  public String format(Operands operands) {
    return operands.at(0, Binding.PRODUCT) + " * " + operands.call("log");
  }

  @Override
  public Binding binding() {
    return Binding.PRODUCT;
  }
}
