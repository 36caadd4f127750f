package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import java.util.function.DoubleUnaryOperator;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Scalars;

/**
 * A user's function of one number. Its enclosures rest on the two constants that the user states.
 */
public record UserElementary(
    String name,
    DoubleUnaryOperator value,
    DoubleUnaryOperator derivative,
    double lipschitz,
    double smoothness)
    implements Elementary {

  @Override
  public void values(double[] in, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = value.applyAsDouble(in[i]);
    }
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = adjoint[i] * derivative.applyAsDouble(in[i]);
    }
  }

  @Override
  public Interval range(Interval t) {
    return fromMiddle(value, t, slope(t).magnitude());
  }

  @Override
  public Interval slope(Interval t) {
    return fromMiddle(derivative, t, smoothness).meet(Interval.around(lipschitz));
  }

  private static Interval fromMiddle(DoubleUnaryOperator function, Interval t, double rate) {
    double reach = productUp(rate, t.radius());
    if (!t.isBounded() || Double.isInfinite(reach)) {
      return Interval.ENTIRE;
    }
    double middle = function.applyAsDouble(t.middle());
    return Interval.spanning(middle, middle).plus(Interval.around(reach));
  }

  @Override
  public Interval curvature(Interval t) {
    return Interval.around(smoothness);
  }

  @Override
  public int expand(Scalars scalars, int t) {
    if (Double.isInfinite(smoothness)) {
      throw new Scalars.Unavailable();
    }
    return scalars.apply(this, t);
  }

  @Override
  public String format(Operands operands) {
    return operands.call(name);
  }
}
