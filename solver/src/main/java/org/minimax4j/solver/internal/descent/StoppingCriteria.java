package org.minimax4j.solver.internal.descent;

import org.minimax4j.solver.internal.Vectors;

/**
 * Turns a relative tolerance into amounts of Ψ. Every test compares falls of Ψ, so none depends on
 * the units of a variable, and they are taken relative to Ψ's own size, so none depends on its
 * units either.
 */
public final class StoppingCriteria {
  /** Where Ψ tends to 0, its size counts as this share of its fall, or of 1 if that is less. */
  private static final double LEAST_SIZE = 1e-18;

  private static final double VALUE_NOISE = 16 * Vectors.EPSILON;

  /** A fall of this share of Ψ, constants included, stands well above its rounding. */
  private static final double RESOLVED = 1e-10;

  final double tolerance;

  private final double leastSize;
  private double smoothness = Double.POSITIVE_INFINITY;
  private double highest;
  private double value;

  /** The larger of |Ψ| and its constant term. */
  private double largest;

  /** |Ψ|, and {@code |f| + |p| + |q|}, both without the constant terms. */
  private double magnitude;

  private double size;

  /** {@code Σ |g_i x_i|} and {@code Σ |x_i| √B_ii}: what Ψ is made of, even if that cancels. */
  private double linear;

  private double quadratic;

  /** Returns the criteria of a run that starts afresh. */
  public StoppingCriteria(double tolerance) {
    this(tolerance, 0, Double.NEGATIVE_INFINITY);
  }

  /** Takes the least size that Ψ counts as having, and the highest value met so far. */
  public StoppingCriteria(double tolerance, double leastSize, double highest) {
    this.tolerance = tolerance;
    this.leastSize = leastSize;
    this.highest = highest;
  }

  /** Notes Ψ at the current point, the two sizes, and the constant term. */
  void moved(double value, double magnitude, double size, double constant) {
    largest = Math.max(Math.abs(value), Math.abs(constant));
    this.magnitude = magnitude;
    this.value = value;
    this.size = size;
    highest = Math.max(highest, value);
  }

  /** Notes how Ψ depends on the coordinates that no bound holds in place. */
  void shaped(double linear, double quadratic) {
    this.linear = linear;
    this.quadratic = quadratic;
  }

  /**
   * Returns what the tolerance is relative to: |Ψ|, or how much Ψ is seen to vary if that is less,
   * as under a large constant term.
   */
  public double scale() {
    double fall = highest - value;
    double least = Math.max(leastSize, LEAST_SIZE * Math.min(1, fall));
    return Math.min(Math.max(magnitude, least), Math.max(fall, linear + quadratic * quadratic));
  }

  /** Notes that the curvature changes within a rise of Ψ of this much, if that is positive. */
  public void smoothWithin(double rise) {
    smoothness = rise > 0 ? rise : Double.POSITIVE_INFINITY;
  }

  /** Returns the distance in the metric over which the curvature may change. */
  double naturalLength() {
    return Math.sqrt(Math.min(scale(), smoothness));
  }

  /** Returns the fall of Ψ over which a measured curvature can be trusted. */
  double trustedFall() {
    return Math.min(tolerance * scale(), 1e-4 * smoothness);
  }

  /** Returns a fall of Ψ that is not worth a trial. */
  double negligible() {
    return 0.01 * tolerance * scale() + noise();
  }

  /** Returns a fall of Ψ that is large for this problem, which sets the length of a step. */
  double largeFall() {
    double large = Math.max(Math.max(size, linear), Math.max(scale(), RESOLVED * largest));
    return large > 0 ? large : 1;
  }

  /** Returns the curvature at which a step along one coordinate's slope brings a large fall. */
  double linearCurvature(double squaredSlope, double coordinate) {
    return squaredSlope / Math.max(largeFall(), Math.sqrt(squaredSlope) * Math.abs(coordinate));
  }

  /** Returns the rounding error of Ψ. */
  public double noise() {
    double cancelling =
        Double.isFinite(smoothness) ? Math.max(smoothness, Math.min(size, 100 * smoothness)) : size;
    double hidden = linear + quadratic * Math.min(quadratic, Math.sqrt(cancelling));
    return VALUE_NOISE * size + 2 * Vectors.EPSILON * (hidden + largest) + resolution();
  }

  /** Returns the part of that error that does not rest on the metric, which a kink can inflate. */
  double certainNoise() {
    return VALUE_NOISE * size + 2 * Vectors.EPSILON * (linear + largest);
  }

  /** Returns the fall that a Newton step as short as the rounding of x would bring. */
  double resolution() {
    double rounding = 2 * Vectors.EPSILON * quadratic;
    return rounding * rounding;
  }

  /** Returns the length in the metric by which a gradient's rounding moves a Newton step. */
  double gradientNoise() {
    return Vectors.EPSILON * (quadratic + Math.sqrt(largeFall()));
  }

  /** Returns the fall of Ψ that may be left at a stationary point. */
  public double allowed() {
    return tolerance * scale() + noise();
  }

  /** Returns whether a change of Ψ is nothing beside both 1 and the fall so far. */
  boolean isNearZero(double change) {
    return change <= tolerance * tolerance * Math.min(1, highest - value);
  }

  /** Returns whether x is so large that its rounding alone moves Ψ by more than the tolerance. */
  boolean isBeyondPrecision(boolean atKink) {
    double reference = Math.max(magnitude, tolerance * (highest - value));
    return resolution() + (atKink ? Vectors.EPSILON * linear / 4 : 0)
        > tolerance * Math.max(1, reference);
  }
}
