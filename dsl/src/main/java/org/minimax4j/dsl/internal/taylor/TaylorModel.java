package org.minimax4j.dsl.internal.taylor;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.solver.internal.Vectors;

/**
 * A quadratic that is within {@link #error()} of a function while each variable t is in [-1, 1],
 * and an interval that holds the function's values. The error may be +∞, and then only the interval
 * counts. Mutable; a result must not be one of its own operands unless the method says so.
 *
 * <p>The coefficients are the constant, the n slopes, the products {@code t_i t_j} for {@code j <=
 * i}, and the slopes in any further <em>symbols</em>. A symbol stands for some function with values
 * in [-1, 1], and appears only linearly.
 *
 * <p>See Makino and Berz, "Taylor models and other validated functional inclusion methods" (2003).
 */
public final class TaylorModel {
  /** Covers the rounding of the sums and products of nonnegative numbers that make up an error. */
  private static final double SAFETY = 1 + 0x1p-30;

  private final int variables;
  private final int firstSymbol;
  private double[] terms;
  private int length = 1;
  private double error;
  private double low;
  private double high;

  /** The sum of the sizes of all coefficients but the constant. */
  private double spread;

  /** Starts as 0. */
  public TaylorModel(int variables) {
    this.variables = variables;
    firstSymbol = 1 + variables + variables * (variables + 1) / 2;
    terms = new double[1];
  }

  /** Returns the number of variables. */
  public int variables() {
    return variables;
  }

  /** Returns the value of the quadratic at the centre. */
  public double constant() {
    return terms[0];
  }

  /** Returns the slope in a variable or, counting on from the variables, in a symbol. */
  public double slope(int i) {
    return term(i < variables ? 1 + i : firstSymbol + i - variables);
  }

  /** Returns the coefficient of {@code t_i t_j}. */
  public double product(int i, int j) {
    int most = Math.max(i, j);
    return term(1 + variables + most * (most + 1) / 2 + Math.min(i, j));
  }

  /** Returns the number of variables and symbols, up to the last symbol in use. */
  public int width() {
    return variables + Math.max(0, length - firstSymbol);
  }

  /** Returns a bound on the distance between the function and the quadratic. */
  public double error() {
    return error;
  }

  /** Returns the sum of the sizes of the coefficients. */
  public double size() {
    return Math.abs(terms[0]) + spread;
  }

  /** Returns a bound below the function. */
  public double low() {
    return low;
  }

  /** Returns a bound above the function. */
  public double high() {
    return high;
  }

  private double term(int k) {
    return k < length ? terms[k] : 0;
  }

  /** Becomes an unknown function with values in {@code [from, to]}. */
  public TaylorModel set(double from, double to) {
    low = from;
    high = to;
    length = 1;
    spread = 0;
    boolean bounded = Double.isFinite(from) && Double.isFinite(to);
    terms[0] = !bounded ? 0 : from == to ? from : from / 2 + to / 2;
    error =
        bounded ? Math.max(sumUp(to, -terms[0]), sumUp(terms[0], -from)) : Double.POSITIVE_INFINITY;
    return this;
  }

  /**
   * Becomes {@code middle + radius t_i}, of which only the values in the interval are of interest.
   */
  public TaylorModel setVariable(int i, Interval range) {
    set(range.low(), range.high());
    extend(1 + variables);
    terms[1 + i] = error;
    spread = error;
    error = 0;
    return this;
  }

  /** Turns the error into a new symbol, numbered from 0, which no other function may stand for. */
  public void nameError(int symbol) {
    extend(firstSymbol + symbol + 1);
    terms[firstSymbol + symbol] = error;
    spread += error;
    error = 0;
  }

  private void extend(int wanted) {
    if (wanted > length) {
      terms = wanted > terms.length ? Arrays.copyOf(terms, wanted) : terms;
      Arrays.fill(terms, length, wanted, 0);
      length = wanted;
    }
  }

  /** Becomes {@code a + b}. */
  public void setSum(TaylorModel a, TaylorModel b) {
    length = 0;
    extend(Math.max(a.length, b.length));
    System.arraycopy(a.terms, 0, terms, 0, a.length);
    for (int k = 0; k < b.length; k++) {
      terms[k] += b.terms[k];
    }
    finish(a.error + b.error, 0, -sumUp(-a.low, -b.low), sumUp(a.high, b.high));
  }

  /** Adds a multiple of another. */
  public void add(double factor, TaylorModel b) {
    if (factor == 0) {
      return;
    }
    extend(b.length);
    for (int k = 0; k < b.length; k++) {
      terms[k] += factor * b.terms[k];
    }
    finish(
        error + Math.abs(factor) * b.error + Double.MIN_NORMAL,
        Math.abs(factor) * b.size(),
        -sumUp(-low, productUp(-factor, factor < 0 ? b.high : b.low)),
        sumUp(high, productUp(factor, factor < 0 ? b.low : b.high)));
  }

  /** Adds a number that lies in an interval. */
  public void add(Interval shift) {
    terms[0] += shift.middle();
    finish(error + shift.radius(), 0, -sumUp(-low, -shift.low()), sumUp(high, shift.high()));
  }

  /** Becomes {@code a b}. */
  public void setProduct(TaylorModel a, TaylorModel b) {
    double a0 = a.terms[0];
    double b0 = b.terms[0];
    boolean curved = a.length > 1 && b.length > 1;
    length = 0;
    extend(Math.max(Math.max(a.length, b.length), curved ? firstSymbol : 1));
    for (int k = 0; k < a.length; k++) {
      terms[k] = a.terms[k] * b0;
    }
    for (int k = 1; k < b.length; k++) {
      terms[k] += b.terms[k] * a0;
    }
    double lost = 0;
    if (curved) {
      int k = 1 + variables;
      for (int i = 1; i <= variables; i++) {
        for (int j = 1; j < i; j++) {
          terms[k++] += a.terms[i] * b.terms[j] + a.terms[j] * b.terms[i];
        }
        terms[k++] += a.terms[i] * b.terms[i];
      }
      lost =
          a.sizes(1 + variables) * b.spread + (a.sizes(1, 1 + variables) * b.sizes(1 + variables));
    }
    // a b - (quadratic a)(quadratic b) is (a - quadratic a) b + (quadratic a)(b - quadratic b).
    lost += productUp(a.error, Math.max(-b.low, b.high)) + productUp(a.size(), b.error);
    finish(
        lost + Double.MIN_NORMAL,
        3 * a.size() * b.size(),
        -highest(-a.high, -a.low, b),
        highest(a.low, a.high, b));
  }

  private static double highest(double from, double to, TaylorModel b) {
    double first = productUp(b.low, b.low < 0 ? from : to);
    return b.low == b.high ? first : Math.max(first, productUp(b.high, b.high < 0 ? from : to));
  }

  private double sizes(int from) {
    return sizes(from, length);
  }

  private double sizes(int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += Math.abs(terms[k]);
    }
    return sum;
  }

  /** Takes in another enclosure of the values, in place of the quadratic if that is much worse. */
  public void narrow(Interval range) {
    low = Math.max(low, range.low());
    high = Math.min(high, range.high());
    if (!(error <= high - low)) {
      set(low, high);
    }
  }

  /** Adds the rounding of the coefficients, and of products of this total size, to the error. */
  private void finish(double lost, double multiplied, double from, double to) {
    spread = sizes(1);
    error = (lost + Vectors.EPSILON * (size() + multiplied)) * SAFETY;
    low = Double.isNaN(from) ? Double.NEGATIVE_INFINITY : from;
    high = Double.isNaN(to) ? Double.POSITIVE_INFINITY : to;
    if (error < Double.POSITIVE_INFINITY) {
      double reach = (spread + error) * SAFETY;
      low = Math.max(low, -sumUp(reach, -terms[0]));
      high = Math.min(high, sumUp(reach, terms[0]));
    } else {
      set(low, high);
    }
  }
}
