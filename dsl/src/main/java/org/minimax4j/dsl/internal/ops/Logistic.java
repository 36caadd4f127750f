package org.minimax4j.dsl.internal.ops;

import java.util.Locale;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;

/**
 * Softplus, its derivative the sigmoid, and {@code tanh t = 2 sigmoid(2t) - 1}. None overflows, and
 * each is good to a few ulps. They avoid {@code Math.log1p} and {@code Math.tanh}, which the JIT
 * does not compile inline and which cost several times an {@code exp}.
 */
public enum Logistic implements Elementary {
  SOFTPLUS,
  SIGMOID,
  TANH;

  /** Below this, Lambert's continued fraction for tanh is exact to rounding at seven terms. */
  private static final double NEAR_ZERO = 0.4;

  /** The largest size of the sigmoid's second derivative, 1/(6√3), rounded up. */
  private static final double MOST_BENT = 0.09622504487;

  private double value(double t) {
    return switch (this) {
      case SOFTPLUS -> softplus(t);
      case SIGMOID -> sigmoid(t);
      case TANH -> tanh(t);
    };
  }

  private static double softplus(double t) {
    double small = Math.exp(-Math.abs(t));
    double sum = 1 + small;
    // The second term restores what rounding dropped from the sum.
    return Math.max(t, 0) + (Math.log(sum) + (small - (sum - 1)) / sum);
  }

  private static double sigmoid(double t) {
    double small = Math.exp(-Math.abs(t));
    return Math.max(small, Math.copySign(1.0, t)) / (1 + small);
  }

  private static double tanh(double t) {
    if (Math.abs(t) < NEAR_ZERO) {
      double s = t * t;
      return t
          * ((135135 + s * (17325 + s * (378 + s))) / (135135 + s * (62370 + s * (3150 + s * 28))));
    }
    double small = Math.exp(-2 * Math.abs(t));
    return Math.copySign((1 - small) / (1 + small), t);
  }

  /** Returns the sigmoid's derivative, without the cancellation in {@code s (1 - s)}. */
  private static double bell(double t) {
    double small = Math.exp(-Math.abs(t));
    return small / ((1 + small) * (1 + small));
  }

  private static Interval bell(Interval t) {
    Interval abs = t.abs();
    return Interval.spanningPositive(bell(abs.low()), bell(abs.high())).meet(Interval.around(0.25));
  }

  private static Interval bellSlope(Interval t) {
    return bell(t).times(TANH.range(t.times(-0.5))).meet(Interval.around(MOST_BENT));
  }

  @Override
  public void values(double[] in, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = value(in[i]);
    }
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] =
          switch (this) {
            case SOFTPLUS -> adjoint[i] * sigmoid(in[i]);
            case SIGMOID -> adjoint[i] * bell(in[i]);
            case TANH -> adjoint[i] * 4 * bell(2 * in[i]);
          };
    }
  }

  @Override
  public Interval range(Interval t) {
    double low = value(t.low());
    double high = value(t.high());
    Interval range =
        this == TANH ? Interval.spanning(low, high) : Interval.spanningPositive(low, high);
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
