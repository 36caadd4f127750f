package org.minimax4j.dsl.internal.duality;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;

/**
 * {@code p(v) >= value + rate ||v - center||∞} for all v, with a positive rate, as for any norm.
 * Each face of the cube has its own {@link Minorant}, from a prox far out along its axis.
 */
record Growth(double[] center, double value, double rate) {
  /** The work is the square of a block's size. */
  private static final int LARGEST = 2000;

  /** How far out to go, in sizes of the block. */
  private static final double FAR = 0x1p10;

  /**
   * Returns null if p does not grow in every direction, or is too large to tell.
   *
   * @param slope a rate that would be enough
   */
  static @Nullable Growth of(ConvexSum p, double[] center, double reach, double slope) {
    int size = center.length;
    if (size > LARGEST) {
      return null;
    }
    double value = Double.POSITIVE_INFINITY;
    double rate = Double.POSITIVE_INFINITY;
    double wanted = slope > 0 ? slope : 1;
    double step = Math.min(Double.MAX_VALUE, FAR * reach / wanted);
    for (int face = 0; face < 2 * size && rate > 0; face++) {
      int axis = face / 2;
      double sign = face % 2 == 0 ? 1 : -1;
      double[] gradient = new double[size];
      gradient[axis] = -sign * wanted;
      Minorant minorant = Minorant.of(p, center, gradient, step, 0);
      Interval atCenter = Interval.of(minorant.value());
      double others = 0;
      for (int i = 0; i < size; i++) {
        Interval move = Interval.of(center[i]).minus(Interval.of(minorant.point()[i]));
        atCenter = atCenter.plus(minorant.slope(i).times(move));
        others = i == axis ? others : sumUp(others, minorant.slope(i).magnitude());
      }
      value = Math.min(value, atCenter.low());
      rate = Math.min(rate, -sumUp(others, -minorant.slope(axis).times(sign).low()));
    }
    return rate > 0 ? new Growth(center, value, rate) : null;
  }
}
