package org.minimax4j.spark.internal.partition;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;

/**
 * The value of one partition at a point, maximised over its own variables, or the sum of several.
 *
 * @param gradient in all coordinates of the point
 * @param mixed for each coordinate of y, what a unit of it adds to the gradient; empty unless asked
 * @param anchor the anchor's term, which the value is net of
 * @param width the anchor's term at 0
 * @param fault what is not finite, in the user's words
 */
public record Evaluation(
    double value,
    double[] gradient,
    double[][] mixed,
    double anchor,
    double width,
    @Nullable String fault)
    implements Serializable {
  /** Returns the sum. */
  public Evaluation plus(Evaluation other) {
    double[][] both = new double[mixed.length][];
    Arrays.setAll(both, j -> sum(mixed[j], other.mixed[j]));
    return new Evaluation(
        value + other.value,
        sum(gradient, other.gradient),
        both,
        anchor + other.anchor,
        width + other.width,
        fault != null ? fault : other.fault);
  }

  private static double[] sum(double[] a, double[] b) {
    double[] sum = new double[a.length];
    Vectors.addScaled(a, 1, b, sum);
    return sum;
  }
}
