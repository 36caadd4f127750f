package org.minimax4j.dsl.internal.prox.separable;

/**
 * The domain of one coordinate.
 *
 * @param low a lower bound on the domain, rounded down
 * @param high an upper bound on the domain, rounded up
 * @param floor the least double with a finite value: {@code low}, unless that end is open
 * @param ceiling the greatest such double
 */
public record ScalarDomain(double low, double high, double floor, double ceiling) {
  public static ScalarDomain closed(double low, double high) {
    return new ScalarDomain(low, high, low, high);
  }

  public double clamp(double z) {
    return Math.max(floor, Math.min(ceiling, z));
  }

  public boolean isFree() {
    return floor == Double.NEGATIVE_INFINITY && ceiling == Double.POSITIVE_INFINITY;
  }
}
