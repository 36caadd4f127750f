package org.minimax4j.dsl.internal.graph;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.solver.internal.Vectors;

/** What is known of an array: an interval for each entry, and a bound on the norm of the whole. */
public final class IntervalVector {
  private final double[] low;
  private final double[] high;
  private double norm = Double.POSITIVE_INFINITY;
  private double boxNorm = Double.NaN;

  /** Starts with every entry 0. */
  public IntervalVector(int size) {
    low = new double[size];
    high = new double[size];
  }

  /** Returns the number of entries. */
  public int size() {
    return low.length;
  }

  /** Returns one entry's interval. */
  public Interval get(int i) {
    return new Interval(low[i], high[i]);
  }

  /** Returns the lower end of one entry's interval. */
  public double low(int i) {
    return low[i];
  }

  /** Returns the upper end of one entry's interval. */
  public double high(int i) {
    return high[i];
  }

  /** Sets one entry's interval. */
  public void set(int i, Interval interval) {
    low[i] = interval.low();
    high[i] = interval.high();
    boxNorm = Double.NaN;
  }

  /** Sets every entry's interval. */
  public void setAll(IntFunction<Interval> interval) {
    for (int i = 0; i < low.length; i++) {
      WorkMeter.pollAt(i);
      set(i, interval.apply(i));
    }
  }

  /** Adds to one entry's interval. */
  public void add(int i, Interval interval) {
    set(i, get(i).plus(interval));
  }

  /** Adds to every entry's interval. */
  public void addAll(IntFunction<Interval> interval) {
    setAll(i -> get(i).plus(interval.apply(i)));
  }

  /** Returns the least interval that holds {@code interval.apply(i)} for every entry i. */
  public Interval hull(IntFunction<Interval> interval) {
    Interval hull = interval.apply(0);
    for (int i = 1; i < low.length; i++) {
      WorkMeter.pollAt(i);
      hull = hull.hull(interval.apply(i));
    }
    return hull;
  }

  /** Returns the sum of {@code interval.apply(i)} over the entries. */
  public Interval sum(IntFunction<Interval> interval) {
    Interval sum = Interval.ZERO;
    for (int i = 0; i < low.length; i++) {
      WorkMeter.pollAt(i);
      sum = sum.plus(interval.apply(i));
    }
    return sum;
  }

  /** Returns the largest absolute value of any entry. */
  public double magnitude() {
    return hull(this::get).magnitude();
  }

  /** Records that the Euclidean norm is at most this. */
  public void limitNorm(double bound) {
    if (bound < norm) {
      norm = bound;
    }
  }

  /** Returns a bound on the Euclidean norm. */
  public double norm() {
    if (Double.isNaN(boxNorm)) {
      double[] corner = new double[low.length];
      Arrays.setAll(corner, i -> Math.max(Math.abs(low[i]), Math.abs(high[i])));
      boxNorm = productUp(Vectors.norm(corner), 1 + (low.length - 1) * 2 * Vectors.EPSILON);
    }
    return Math.min(norm, boxNorm);
  }
}
