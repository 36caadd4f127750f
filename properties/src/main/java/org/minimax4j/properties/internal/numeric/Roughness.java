package org.minimax4j.properties.internal.numeric;

import org.minimax4j.solver.Proximable;

/** Measures, from values alone, how much a small error in a point can change a convex function. */
public final class Roughness {
  private static final int MOST_COORDINATES = 32;
  private static final int SAMPLES = 16;

  private Roughness() {}

  /**
   * Returns the sum of the second differences of h at z along the axes: about the spacing times the
   * jump in slope at a kink, and next to nothing where h is smooth. It is +∞ at the domain's edge.
   */
  public static double bend(Proximable h, double[] z, double spacing) {
    double centre = h.value(z.clone());
    double sum = 0;
    int[] coordinates = Points.someCoordinates(z, z.length > 1024 ? MOST_COORDINATES : z.length);
    for (int i : coordinates) {
      double up = h.value(Points.with(z, i, z[i] + spacing));
      double down = h.value(Points.with(z, i, z[i] - spacing));
      double second = (up - centre) + (down - centre);
      sum += second < 0 ? Math.min(-second, mostNoise(centre)) : second;
    }
    double total = sum * z.length / Math.max(1, coordinates.length);
    return Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
  }

  /**
   * Returns the rounding noise of h near z, on the way to u. A convex function has no negative
   * second difference, so one that is seen is noise, unless it is large.
   */
  public static double noise(Proximable h, double[] z, double[] u) {
    double most = mostNoise(h.value(z.clone()));
    double noise = 0;
    for (double share = 1.0 / SAMPLES; share > 1e-13; share /= 3) {
      double before = h.value(z.clone());
      double at = h.value(Points.between(z, u, share));
      for (int i = 2; i <= SAMPLES; i++) {
        double after = h.value(Points.between(z, u, i * share));
        double dent = (at - before) + (at - after);
        noise = dent > noise && dent <= most ? dent : noise;
        before = at;
        at = after;
      }
    }
    return noise;
  }

  /** Returns the deepest dent in a convex function that is put down to rounding, not to a fault. */
  private static double mostNoise(double value) {
    return 1e-9 * (1 + Math.abs(value));
  }
}
