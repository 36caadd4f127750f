package org.minimax4j.dsl.internal.inner;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.Interval;

/** Numbered intervals with the arithmetic of {@link Interval}, done in place. */
final class IntervalRegisters {
  final double[] low;
  final double[] high;

  /** Starts with every interval 0. */
  IntervalRegisters(int size) {
    low = new double[size];
    high = new double[size];
  }

  void clear() {
    Arrays.fill(low, 0);
    Arrays.fill(high, 0);
  }

  Interval get(int i) {
    return new Interval(low[i], high[i]);
  }

  void set(int i, Interval value) {
    set(i, value.low(), value.high());
  }

  /** Replaces NaN by the bound that says nothing. */
  void set(int i, double from, double to) {
    low[i] = Double.isNaN(from) ? Double.NEGATIVE_INFINITY : Math.min(from, Double.MAX_VALUE);
    high[i] = Double.isNaN(to) ? Double.POSITIVE_INFINITY : Math.max(to, -Double.MAX_VALUE);
  }

  /** Sets interval i to the sum of two others. */
  void setSum(int i, int a, int b) {
    set(i, -sumUp(-low[a], -low[b]), sumUp(high[a], high[b]));
  }

  /** Adds {@code [from, to]} to interval i. */
  void add(int i, double from, double to) {
    if (isZero(i)) {
      set(i, from, to);
    } else {
      set(i, -sumUp(-low[i], -from), sumUp(high[i], to));
    }
  }

  /** Adds the product of interval a of {@code left} and interval b of {@code right}. */
  void addProduct(int i, IntervalRegisters left, int a, IntervalRegisters right, int b) {
    add(
        i,
        -highest(-left.high[a], -left.low[a], right.low[b], right.high[b]),
        highest(left.low[a], left.high[a], right.low[b], right.high[b]));
  }

  /** Returns the greatest product of a number in {@code [a, b]} and one in {@code [c, d]}. */
  static double highest(double a, double b, double c, double d) {
    double first = productUp(c, c < 0 ? a : b);
    return c == d ? first : Math.max(first, productUp(d, d < 0 ? a : b));
  }

  boolean isZero(int i) {
    return low[i] == 0 && high[i] == 0;
  }

  boolean isBounded(int i) {
    return Double.isFinite(low[i]) && Double.isFinite(high[i]);
  }
}
