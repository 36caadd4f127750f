package org.minimax4j.properties.internal.numeric;

/** How far a comparison {@code left <= right + allowance} is from failing. */
public final class Margin {
  private Margin() {}

  /** Returns {@code right + allowance - left}, where equal infinities cancel. */
  public static double of(double left, double right, double allowance) {
    return (left == right ? 0 : right - left) + allowance;
  }

  /**
   * Returns the margin without units, which is what a search climbs. Up to 1 it is the left side's
   * share of the bound; from 1 to 2, one plus the share of the allowance; +∞ once broken.
   */
  public static double closeness(double left, double right, double allowance) {
    if (!(of(left, right, allowance) >= 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double share = right <= 0 ? right / left : Math.max(-1, left / right);
    double closeness = left > right ? 1 + (left - right) / allowance : share;
    return Double.isNaN(closeness) ? 0 : closeness;
  }
}
