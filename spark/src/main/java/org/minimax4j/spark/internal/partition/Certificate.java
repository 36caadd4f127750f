package org.minimax4j.spark.internal.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.duality.Tangent;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.numeric.DirectedRounding;

/**
 * Intervals around the value and the gradient of one partition at a point, with its own variables
 * held fixed, or around the sum of several. Sums are rounded outward.
 *
 * @param lows with {@code highs}, the gradient in the coordinates of the point
 * @param moduli a diagonal below the Hessian in x; 0 unless it was asked for
 * @param floor a number below the value at every x
 */
public record Certificate(
    double low, double high, double[] lows, double[] highs, double[] moduli, double floor)
    implements Serializable {
  /** Returns the sum. */
  public Certificate plus(Certificate other) {
    return new Certificate(
        sumDown(low, other.low),
        DirectedRounding.sumUp(high, other.high),
        combine(lows, other.lows, Certificate::sumDown),
        combine(highs, other.highs, DirectedRounding::sumUp),
        combine(moduli, other.moduli, Certificate::sumDown),
        sumDown(floor, other.floor));
  }

  /** Returns one entry of the gradient. */
  public Interval slope(int coordinate) {
    return new Interval(lows[coordinate], highs[coordinate]);
  }

  /** Returns the part in x, which has so many coordinates. */
  public Tangent tangent(int size) {
    IntervalVector slope = new IntervalVector(size);
    slope.setAll(this::slope);
    return new Tangent(new Interval(low, high), slope, Arrays.copyOf(moduli, size), floor);
  }

  private static double sumDown(double a, double b) {
    return -DirectedRounding.sumUp(-a, -b);
  }

  private static double[] combine(double[] a, double[] b, DoubleBinaryOperator operator) {
    return IntStream.range(0, a.length)
        .mapToDouble(i -> operator.applyAsDouble(a[i], b[i]))
        .toArray();
  }
}
