package org.minimax4j.dsl.internal.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/** The range of one axis. */
public record Span(double low, double high) {
  /** A domain that reaches this far counts as unbounded. */
  private static final double FAR = 1e12;

  /** Returns a span that a user gave for the axis "X" or "Y". */
  public static Span checked(String axis, double low, double high) {
    if (!(Require.finite("high" + axis, high) > Require.finite("low" + axis, low))) {
      throw Require.refuse("high" + axis, high, "a number above low" + axis + ", " + low);
    }
    return new Span(low, high);
  }

  /** Returns the domain of a scalar term, cut off around the given points where it has no end. */
  static Span of(Proximable term, DoubleStream points) {
    DoubleSummaryStatistics seen = points.filter(Double::isFinite).summaryStatistics();
    if (seen.getCount() == 0) {
      seen.accept(nearest(term, 0));
    }
    double margin = Math.max(1, (seen.getMax() - seen.getMin()) / 2);
    double least = nearest(term, -FAR);
    double most = nearest(term, FAR);
    double low = least > -FAR / 2 ? least : seen.getMin() - margin;
    double high = most < FAR / 2 ? most : seen.getMax() + margin;
    double room = Math.max(1, Math.abs(low));
    return low < high ? new Span(low, high) : new Span(low - room, low + room);
  }

  private static double nearest(Proximable term, double to) {
    double[] point = {to};
    term.prox(point, Vectors.PROJECTION_STEP, point);
    return point[0];
  }

  /** Returns evenly spaced points, both ends included exactly. */
  double[] grid(int points) {
    return IntStream.range(0, points)
        .mapToDouble(i -> i == points - 1 ? high : low + (high - low) * i / (points - 1))
        .toArray();
  }

  boolean contains(double value) {
    return value >= low && value <= high;
  }
}
