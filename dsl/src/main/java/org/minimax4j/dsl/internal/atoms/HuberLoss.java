package org.minimax4j.dsl.internal.atoms;

import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.prox.functions.Huber;

/** A {@link Huber} term of one number. */
public record HuberLoss(Huber term) implements Elementary {
  @Override
  public void values(double[] in, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = term.value(in[i]);
    }
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = term.slope(in[i]) * adjoint[i];
    }
  }

  @Override
  public Interval range(Interval t) {
    Interval size = t.abs();
    return new Interval(at(size.low()).low(), at(size.high()).high());
  }

  private Interval at(double size) {
    double slope = term.slope(size);
    return Interval.of(size).minus(Interval.of(slope).times(0.5)).times(slope);
  }

  @Override
  public Interval slope(Interval t) {
    return new Interval(term.slope(t.low()), term.slope(t.high()));
  }

  @Override
  public Interval curvature(Interval t) {
    return new Interval(
        t.magnitude() <= term.delta() ? 1 : 0, t.abs().low() <= term.delta() ? 1 : 0);
  }

  @Override
  public String format(Operands operands) {
    return operands.call("huber");
  }
}
