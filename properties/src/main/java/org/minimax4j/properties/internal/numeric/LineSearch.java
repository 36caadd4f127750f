package org.minimax4j.properties.internal.numeric;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * Searches on an interval with a fixed number of steps, so that nothing they meet can hang them.
 */
public final class LineSearch {
  private static final int STEPS = 64;
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  private LineSearch() {}

  /** Returns the last point from {@code inside} toward {@code outside} where the test holds. */
  public static double boundary(DoublePredicate test, double inside, double outside) {
    if (test.test(outside)) {
      return outside;
    }
    double in = inside;
    double out = outside;
    for (int i = 0; i < STEPS; i++) {
      double middle = in + (out - in) / 2;
      if (test.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }

  /** Returns the minimiser of a unimodal function, by golden section. */
  public static double minimize(DoubleUnaryOperator f, double low, double high) {
    double near = low;
    double far = high;
    double best = near + GOLDEN * (far - near);
    double least = f.applyAsDouble(best);
    for (int i = 0; i < STEPS; i++) {
      double next = best + GOLDEN * (far - best);
      double value = f.applyAsDouble(next);
      if (value < least) {
        near = best;
        best = next;
        least = value;
      } else {
        far = near;
        near = next;
      }
    }
    return best;
  }
}
