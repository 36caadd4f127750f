package org.minimax4j.dsl.internal.ops;

import java.util.Locale;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.solver.internal.Vectors;

/**
 * Softplus, its derivative the sigmoid, and {@code tanh t = 2 sigmoid(2t) - 1}. All are written in
 * {@code e = exp(-|t|)}, so none overflows, and each is good to a few ulps.
 */
public enum Logistic implements Elementary {
  SOFTPLUS,
  SIGMOID,
  TANH;

  /** Below this, Lambert's continued fraction for tanh is exact to rounding at seven terms. */
  private static final double NEAR_ZERO = 0.4;

  /** The largest size of the sigmoid's second derivative, 1/(6√3), rounded up. */
  private static final double MOST_BENT = 0.09622504487;

  private static double tanhNearZero(double t) {
    double s = t * t;
    return t
        * ((135135 + s * (17325 + s * (378 + s))) / (135135 + s * (62370 + s * (3150 + s * 28))));
  }

  /** Returns the sigmoid's derivative from e, without the cancellation in {@code s (1 - s)}. */
  private static double bell(double e) {
    return e / ((1 + e) * (1 + e));
  }

  private static Interval bell(Interval t) {
    Interval abs = t.abs();
    return Interval.spanningPositive(bell(Math.exp(-abs.low())), bell(Math.exp(-abs.high())))
        .meet(Interval.around(0.25));
  }

  private static Interval bellSlope(Interval t) {
    return bell(t).times(TANH.range(t.times(-0.5))).meet(Interval.around(MOST_BENT));
  }

  @Override
  public void values(double[] in, double[] out) {
    VectorizedExpLog.exp(in, this == TANH ? 2 : 1, out);
    if (this == SOFTPLUS) {
      VectorizedExpLog.logOnePlus(out);
      for (int i = 0; i < out.length; i++) {
        out[i] += Math.max(in[i], 0);
      }
    } else if (this == SIGMOID) {
      // The numerator is e below 0 and 1 above, written so as not to branch.
      for (int i = 0; i < out.length; i++) {
        out[i] = Math.max(out[i], Math.min(1, in[i] * 0x1p60)) / (1 + out[i]);
      }
    } else {
      for (int i = 0; i < out.length; i++) {
        double t = in[i];
        out[i] =
            Math.abs(t) < NEAR_ZERO
                ? tanhNearZero(t)
                : Math.copySign((1 - out[i]) / (1 + out[i]), t);
      }
    }
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    if (this == SOFTPLUS) {
      SIGMOID.values(in, into);
      Vectors.multiply(into, adjoint, into);
      return;
    }
    double rate = this == TANH ? 2 : 1;
    VectorizedExpLog.exp(in, rate, into);
    for (int i = 0; i < into.length; i++) {
      into[i] = rate * rate * bell(into[i]) * adjoint[i];
    }
  }

  @Override
  public Interval range(Interval t) {
    double[] ends = new double[2];
    values(new double[] {t.low(), t.high()}, ends);
    Interval range =
        this == TANH
            ? Interval.spanning(ends[0], ends[1])
            : Interval.spanningPositive(ends[0], ends[1]);
    return this == SOFTPLUS ? range : range.meet(Interval.around(1));
  }

  @Override
  public Interval slope(Interval t) {
    return switch (this) {
      case SOFTPLUS -> SIGMOID.range(t);
      case SIGMOID -> bell(t);
      case TANH -> bell(t.times(2)).times(4);
    };
  }

  @Override
  public Interval curvature(Interval t) {
    return switch (this) {
      case SOFTPLUS -> bell(t);
      case SIGMOID -> bellSlope(t);
      case TANH -> bellSlope(t.times(2)).times(8);
    };
  }

  @Override
  public String format(Operands operands) {
    return operands.call(name().toLowerCase(Locale.ROOT));
  }
}
