package org.minimax4j.solver.internal.descent;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.metric.Metric;
import org.minimax4j.solver.internal.structure.DescribedOracle;

/** The messages of a descent, with the variables at fault by name. */
final class Verdicts {
  private static final int MOST_NAMES = 3;

  /** A variable is named if it has this share of the largest one's part. */
  private static final double NOTABLE = 0.05;

  private Verdicts() {}

  static Stop stationary(StoppingCriteria criteria) {
    return Stop.stationary(criteria.tolerance);
  }

  static Stop noDescent(BundleDescent descent) {
    return Stop.stalled(
        Text.format(
            "no step lowers the objective, although its gradient promises a fall of %.1e, mostly"
                + " through %s; centre and rescale what is badly scaled or nearly collinear there,"
                + " or check that f is smooth and its gradient right",
            descent.promisedFall(), largest(descent, descent.model.move)));
  }

  static Stop flatValley(BundleDescent descent) {
    return Stop.stalled(
        Text.format(
            "the objective may still fall along a valley too flat to follow; centre the data of %s,"
                + " or drop one of its nearly collinear columns",
            largest(descent, descent.run.x)));
  }

  static Stop beyondPrecision(BundleDescent descent) {
    return Stop.stalled(
        Text.format(
            "double precision cannot resolve %s: rounding alone moves the objective by %.1e; centre"
                + " the data, or shift these variables nearer 0",
            largest(descent, descent.run.x), descent.criteria.noise()));
  }

  /** Names the coordinates in which a vector is longest, each in its own scale. */
  static String largest(BundleDescent descent, double[] vector) {
    DescribedOracle names = DescribedOracle.of(descent.run.oracle.uncounted());
    double[] parts = new double[vector.length];
    Metric metric = descent.model.metric();
    Arrays.setAll(
        parts, i -> metric.isHeld(i) ? 0 : Math.abs(vector[i]) * Math.sqrt(descent.curvature(i)));
    double least = NOTABLE * Arrays.stream(parts).max().orElse(0);
    return IntStream.range(0, parts.length)
        .filter(i -> !(parts[i] < least))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -parts[i]))
        .limit(MOST_NAMES)
        .sorted()
        .map(names::nameOfX)
        .collect(Collectors.joining(", "));
  }
}
