package org.minimax4j.dsl.internal.ops;

import java.util.stream.IntStream;

/**
 * {@code exp(-k|t|)} and {@code log(1 + e)} over arrays, each good to about two ulps.
 *
 * <p>{@link Math} computes one number at a time, and would cost a logistic loss as much as its
 * matrix products. These loops are plain arithmetic, each short enough for the JIT to vectorise.
 * The polynomials are Chebyshev fits, computed in 50 digits.
 *
 * <p>The argument is reduced as in Cody and Waite, "Software Manual for the Elementary Functions"
 * (1980).
 */
final class VectorizedExpLog {
  /** Beyond this, the exponential underflows to 0. */
  private static final double FARTHEST = 750;

  private static final double PER_LOG_TWO = 1 / Math.log(2);

  /** log 2 in two parts; the first is short, so its multiples are exact. */
  private static final double LOG_TWO_HIGH = 0x1.62e42feep-1;

  private static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;

  /** Adding and subtracting this rounds to a whole number. */
  private static final double ROUNDER = 0x1.8p52;

  /** Powers of 1/2, as many as a mask can index. */
  private static final double[] HALVES =
      IntStream.range(0, 2048).mapToDouble(k -> Math.scalb(1.0, -k)).toArray();

  private VectorizedExpLog() {}

  /** Sets {@code out = exp(-rate |in|)} for a rate of 1 or 2; the arrays must differ. */
  static void exp(double[] in, double rate, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double a = Math.min(rate * Math.abs(in[i]), FARTHEST);
      double k = (a * PER_LOG_TWO + ROUNDER) - ROUNDER;
      out[i] = (k * LOG_TWO_HIGH - a) + k * LOG_TWO_LOW;
    }
    for (int i = 0; i < out.length; i++) {
      out[i] = expNearZero(out[i]);
    }
    for (int i = 0; i < out.length; i++) {
      double a = rate * Math.abs(in[i]);
      long k = Double.doubleToRawLongBits((a < FARTHEST ? a : FARTHEST) * PER_LOG_TWO + ROUNDER);
      out[i] *= HALVES[(int) k & (HALVES.length - 1)];
    }
  }

  /** For {@code |r| <= log(2)/2}. */
  private static double expNearZero(double r) {
    double p = 2.7620201591031547e-07 + r * 2.5100472505694996e-08;
    p = 2.4801521057868204e-05 + r * (2.7557268276905696e-06 + r * p);
    p = 0.0013888888917367081 + r * (0.00019841269863171557 + r * p);
    p = 0.041666666666623824 + r * (0.008333333333330039 + r * p);
    p = 0.5000000000000001 + r * (0.16666666666666669 + r * p);
    return 1 + r * (1 + r * p);
  }

  /** Replaces each e in [0, 1] by {@code log(1 + e) = 2 atanh(e/(2 + e))}. */
  static void logOnePlus(double[] e) {
    for (int i = 0; i < e.length; i++) {
      e[i] = e[i] / (1 + 0.5 * e[i]);
    }
    for (int i = 0; i < e.length; i++) {
      e[i] = twiceAtanhOfHalf(e[i]);
    }
  }

  /** For {@code 0 <= s <= 2/3}. */
  private static double twiceAtanhOfHalf(double s) {
    double u = 0.25 * s * s;
    double p = 0.04400369243072337 + u * 0.08082022805971766;
    p = 0.06657072104827468 + u * (0.06000536404795356 + u * p);
    p = 0.09090894718066429 + u * (0.07692785032479312 + u * p);
    p = 0.1428571428355438 + u * (0.11111111358713932 + u * p);
    p = 0.3333333333333333 + u * (0.20000000000007292 + u * p);
    return s + s * (u * p);
  }
}
