package org.minimax4j.dsl.internal.ops;

import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.solver.internal.Text;

/** {@code t / divisor}, for a divisor other than 0. */
public record Quotient(double divisor) implements Elementary {
  private static final Power RECIPROCAL = new Power(-1);

  @Override
  public void values(double[] in, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = in[i] / divisor;
    }
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    values(adjoint, into);
  }

  @Override
  public Interval range(Interval t) {
    return new Interval(down(t.low()), -down(-t.low()))
        .hull(new Interval(down(t.high()), -down(-t.high())));
  }

  /** Returns the quotient, rounded down if it is inexact. */
  private double down(double t) {
    double quotient = t / divisor;
    boolean exact = t == 0 || (quotient != 0 && Math.fma(quotient, divisor, -t) == 0);
    return exact || Double.isInfinite(t) ? quotient : Math.nextDown(quotient);
  }

  @Override
  public Interval slope(Interval t) {
    return range(Interval.ONE);
  }

  @Override
  public Interval curvature(Interval t) {
    return Interval.ZERO;
  }

  @Override
  public int expand(Scalars scalars, int t) {
    return scalars.multiply(t, scalars.apply(RECIPROCAL, scalars.number(divisor)));
  }

  @Override
  public String format(Operands operands) {
    return operands.at(0, Binding.PRODUCT) + " / " + Text.number(divisor);
  }

  @Override
  public Binding binding() {
    return Binding.PRODUCT;
  }
}
