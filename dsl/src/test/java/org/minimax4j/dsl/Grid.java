package org.minimax4j.dsl;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Maxima by brute force. */
final class Grid {
  private static final int POINTS = 400;

  private Grid() {}

  /** Refines around every local maximum of a grid. */
  static double maximum(DoubleUnaryOperator f, double low, double high) {
    double width = (high - low) / POINTS;
    double[] values =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> f.applyAsDouble(Math.min(high, low + i * width)))
            .toArray();
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i <= POINTS; i++) {
      if (values[i] >= values[Math.max(0, i - 1)] && values[i] >= values[Math.min(POINTS, i + 1)]) {
        double at = low + i * width;
        best =
            Math.max(
                best,
                Math.max(
                    values[i], trisect(f, Math.max(low, at - width), Math.min(high, at + width))));
      }
    }
    return best;
  }

  private static double trisect(DoubleUnaryOperator f, double from, double to) {
    double low = from;
    double high = to;
    for (int i = 0; i < 70; i++) {
      double third = (high - low) / 3;
      if (f.applyAsDouble(low + third) < f.applyAsDouble(high - third)) {
        low += third;
      } else {
        high -= third;
      }
    }
    return f.applyAsDouble(low);
  }
}
