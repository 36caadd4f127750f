package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** {@code t^exponent}. Unless the exponent is whole, t must not be negative. */
public record Power(double exponent) implements Elementary {
  /** Up to this exponent, repeated multiplication is quicker than {@link Math#pow}. */
  private static final int SMALL = 16;

  @Override
  public void values(double[] in, double[] out) {
    raise(in, exponent, out);
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    raise(in, exponent - 1, into);
    for (int i = 0; i < into.length; i++) {
      into[i] *= exponent * adjoint[i];
    }
  }

  private static void raise(double[] in, double to, double[] out) {
    if (isSmall(Math.abs(to))) {
      Vectors.copy(in, out);
      for (int k = 1; k < Math.abs(to); k++) {
        Vectors.multiply(out, in, out);
      }
      for (int i = 0; to < 0 && i < out.length; i++) {
        out[i] = 1 / out[i];
      }
    } else {
      for (int i = 0; i < out.length; i++) {
        out[i] = to == 0.5 ? Math.sqrt(in[i]) : Math.pow(in[i], to);
      }
    }
  }

  private static boolean isSmall(double to) {
    return to >= 1 && to <= SMALL && to == Math.rint(to);
  }

  @Override
  public Interval range(Interval t) {
    return enclose(t, exponent);
  }

  @Override
  public Interval slope(Interval t) {
    return lowered(t, 1).times(exponent);
  }

  @Override
  public Interval curvature(Interval t) {
    return lowered(t, 2).times(exponent).times(Interval.of(exponent).minus(Interval.ONE));
  }

  /** The lowered exponent may not be a double, but the power is monotone in it. */
  private Interval lowered(Interval t, int by) {
    Interval to = Interval.of(exponent).minus(Interval.of(by));
    Interval power = enclose(t, to.low());
    return to.low() == to.high() ? power : power.hull(enclose(t, to.high()));
  }

  private static Interval enclose(Interval t, double to) {
    if (to == 0) {
      return Interval.ONE;
    }
    boolean whole = to == Math.rint(to);
    if (t.low() < 0 && (!whole || (to < 0 && t.high() >= 0))) {
      return Interval.ENTIRE;
    }
    if (to % 2 == 0 || t.low() >= 0) {
      return ofPositive(t.abs(), to);
    }
    Interval left = ofPositive(new Interval(t.low(), Math.min(t.high(), 0)).abs(), to).negate();
    return t.high() <= 0 ? left : left.hull(ofPositive(new Interval(0, t.high()), to));
  }

  private static Interval ofPositive(Interval t, double to) {
    if (isSmall(to)) {
      double low = t.low();
      double high = t.high();
      for (int k = 1; k < to; k++) {
        low = -productUp(-low, t.low());
        high = productUp(high, t.high());
      }
      return new Interval(low, high);
    }
    return Interval.spanningPositive(Math.pow(t.low(), to), Math.pow(t.high(), to));
  }

  @Override
  public int power() {
    return isSmall(exponent) && exponent > 1 ? (int) exponent : 0;
  }

  @Override
  public String format(Operands operands) {
    return exponent == 0.5
        ? operands.call("sqrt")
        : operands.at(0, Binding.ATOM) + ".pow(" + Text.number(exponent) + ")";
  }
}
