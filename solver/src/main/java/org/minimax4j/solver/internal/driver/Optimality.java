package org.minimax4j.solver.internal.driver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a result beyond its enclosure.
 *
 * @param method the name of the method that ran, or empty if the caller chose it
 * @param worstCases the inner points that hold x in place
 * @param lowerBound a number proven to be at most min Ψ, or -∞
 * @param allowedGap how far apart the two bounds may be at an optimum
 * @param hidden what a {@link Reducible} keeps of its lifted problem
 */
public record Optimality(
    String method,
    List<WeightedPoint> worstCases,
    double lowerBound,
    double allowedGap,
    @Nullable Object hidden) {
  /** Takes what is known of a problem that was solved as it stands. */
  public Optimality(
      String method, List<WeightedPoint> worstCases, double lowerBound, double allowedGap) {
    this(method, worstCases, lowerBound, allowedGap, null);
  }

  /** Returns what is known of a result that no one has audited. */
  public static Optimality unknown(double[] y) {
    List<WeightedPoint> own = List.of(new WeightedPoint(y.clone(), 1));
    return new Optimality("", own, Double.NEGATIVE_INFINITY, 0);
  }
}
