package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.linear.LinearMap;
import org.minimax4j.solver.internal.Vectors;

/**
 * Encloses a matrix times an interval vector. It sums in plain floating point and widens once at
 * the end, by the classical bound of n roundings on the sum of the terms' sizes.
 *
 * <p>See Higham, "Accuracy and Stability of Numerical Algorithms" (2002), section 3.1.
 */
final class IntervalSums implements LinearMap.Entry {
  private final IntervalVector in;
  private final WorkMeter meter = new WorkMeter();
  private final double[] low;
  private final double[] high;
  private final double[] lowSize;
  private final double[] highSize;
  private final double[] squares;
  private final int[] terms;

  IntervalSums(IntervalVector in, int outputs) {
    this.in = in;
    low = new double[outputs];
    high = new double[outputs];
    lowSize = new double[outputs];
    highSize = new double[outputs];
    squares = new double[outputs];
    terms = new int[outputs];
  }

  @Override
  public void accept(int output, int input, double coefficient) {
    meter.add(1);
    double a = coefficient * in.low(input);
    double b = coefficient * in.high(input);
    double least = Math.min(a, b);
    double most = Math.max(a, b);
    low[output] += least;
    high[output] += most;
    // A product that underflows loses as much as one of the least normal size does.
    boolean vanishes = coefficient == 0 || (coefficient > 0 ? in.low(input) : in.high(input)) == 0;
    lowSize[output] += vanishes ? 0 : Math.max(Math.abs(least), Double.MIN_NORMAL);
    vanishes = coefficient == 0 || (coefficient > 0 ? in.high(input) : in.low(input)) == 0;
    highSize[output] += vanishes ? 0 : Math.max(Math.abs(most), Double.MIN_NORMAL);
    squares[output] += coefficient * coefficient;
    terms[output]++;
  }

  /** Returns one output, cut down by Cauchy–Schwarz with a bound on the input's norm. */
  Interval get(int i, double norm) {
    double rounding = (terms[i] + 1.0) * Vectors.EPSILON;
    double row = Math.sqrt(squares[i] + terms[i] * Double.MIN_NORMAL) * (1 + rounding);
    return new Interval(low[i] - rounding * lowSize[i], high[i] + rounding * highSize[i])
        .meet(Interval.around(productUp(row, norm)));
  }
}
