package org.minimax4j.dsl.internal.prox.core;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.roundoff;

/** Allocation-free loops that several terms share. */
public final class ArrayMath {
  private ArrayMath() {}

  /**
   * Returns the sum, with an error that does not grow with the length: Sum2 of Ogita, Rump and
   * Oishi, "Accurate sum and dot product" (2005).
   */
  public static double sum(double[] a) {
    return sum(a, a.length);
  }

  /** As {@link #sum(double[])}, of the first entries. */
  public static double sum(double[] a, int count) {
    return compensatedSum(a, count, false);
  }

  /** As {@link #sum(double[])}, of the absolute values. */
  public static double sumOfAbs(double[] a) {
    return compensatedSum(a, a.length, true);
  }

  private static double compensatedSum(double[] a, int count, boolean absolute) {
    double sum = 0;
    double lost = 0;
    for (int i = 0; i < count; i++) {
      double term = absolute ? Math.abs(a[i]) : a[i];
      lost += roundoff(sum, term);
      sum += term;
    }
    return Double.isFinite(sum) ? sum + lost : sum;
  }

  public static double largest(double[] a) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double entry : a) {
      // Few entries pass this test, so the others need not wait for the slow Math.max.
      if (!(entry < largest)) {
        largest = Math.max(largest, entry);
      }
    }
    return largest;
  }

  public static double smallest(double[] a) {
    double smallest = Double.POSITIVE_INFINITY;
    for (double entry : a) {
      smallest = Math.min(smallest, entry);
    }
    return smallest;
  }

  public static double maxAbs(double[] a) {
    return Math.max(largest(a), -smallest(a));
  }

  public static boolean allEqual(double[] a, double value) {
    for (double entry : a) {
      if (entry != value) {
        return false;
      }
    }
    return true;
  }

  public static void absolute(double[] a, double[] out) {
    for (int i = 0; i < a.length; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  /** Narrows each interval to {@code [-radius, radius]}. */
  public static void narrow(double[] low, double[] high, double radius) {
    for (int i = 0; i < low.length; i++) {
      low[i] = Math.max(low[i], -radius);
      high[i] = Math.min(high[i], radius);
    }
  }

  public static void gather(double[] from, int[] at, double[] to) {
    for (int k = 0; k < at.length; k++) {
      to[k] = from[at[k]];
    }
  }

  public static void scatter(double[] from, int[] at, double[] to) {
    for (int k = 0; k < at.length; k++) {
      to[at[k]] = from[k];
    }
  }
}
