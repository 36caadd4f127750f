package org.minimax4j.dsl.internal.ops;

import java.util.Locale;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.solver.internal.Vectors;

/** The functions that {@link Math} computes to an ulp. */
public enum Transcendental implements Elementary {
  SIN,
  COS,
  EXP,
  LOG;

  private static final Interval UNIT = Interval.around(1);
  private static final Power RECIPROCAL = new Power(-1);

  @Override
  public void values(double[] in, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] =
          switch (this) {
            case SIN -> Math.sin(in[i]);
            case COS -> Math.cos(in[i]);
            case EXP -> Math.exp(in[i]);
            case LOG -> Math.log(in[i]);
          };
    }
  }

  @Override
  public void chain(double[] in, double[] values, double[] adjoint, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] =
          switch (this) {
            case SIN -> adjoint[i] * Math.cos(in[i]);
            case COS -> -adjoint[i] * Math.sin(in[i]);
            // What is above an overflow has saturated, as in 1/(1 + exp(t)), and has no slope.
            case EXP -> adjoint[i] == 0 ? 0 : adjoint[i] * values[i];
            case LOG -> adjoint[i] / in[i];
          };
    }
  }

  @Override
  public Interval range(Interval t) {
    return switch (this) {
      case SIN -> wave(t, Math.sin(t.low()), Math.sin(t.high()), 0.5);
      case COS -> wave(t, Math.cos(t.low()), Math.cos(t.high()), 0);
      case EXP -> Interval.spanningPositive(Math.exp(t.low()), Math.exp(t.high()));
      case LOG -> Interval.spanning(Math.log(t.low()), Math.log(t.high()));
    };
  }

  /** Encloses a wave with the given end values and its peaks at {@code π(phase + 2k)}. */
  private static Interval wave(Interval t, double left, double right, double phase) {
    double slack = 4 * Vectors.EPSILON * (t.magnitude() + 1);
    double first = Math.ceil(t.low() / Math.PI - phase - slack);
    double last = Math.floor(t.high() / Math.PI - phase + slack);
    if (!(last - first < 1)) {
      return UNIT;
    }
    Interval ends = Interval.spanning(left, right).meet(UNIT);
    return last < first ? ends : ends.hull(Interval.of(first % 2 == 0 ? 1 : -1));
  }

  @Override
  public Interval slope(Interval t) {
    return switch (this) {
      case SIN -> COS.range(t);
      case COS -> SIN.range(t).negate();
      case EXP -> range(t);
      case LOG -> t.low() < 0 ? Interval.ENTIRE : RECIPROCAL.range(t);
    };
  }

  @Override
  public Interval curvature(Interval t) {
    return switch (this) {
      case SIN, COS -> range(t).negate();
      case EXP -> range(t);
      case LOG -> t.low() < 0 ? Interval.ENTIRE : RECIPROCAL.slope(t);
    };
  }

  @Override
  public String format(Operands operands) {
    return operands.call(name().toLowerCase(Locale.ROOT));
  }
}
