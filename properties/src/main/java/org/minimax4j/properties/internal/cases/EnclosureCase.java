package org.minimax4j.properties.internal.cases;

import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;

/** The laws of an {@link Enclosure}: its lower end is attained, and no sample beats its upper. */
public final class EnclosureCase {
  static final String PROVEN = "an upper bound was proven";
  static final Law UPPER = Law.named("upper bound against samples");

  private static final Law ATTAINED = Law.named("lower bound is attained");
  private static final int COORDINATES = 4;
  private static final int GRID = 48;

  /** A sample is evaluated in floating point, and its terms may cancel. */
  private static final double ROUNDING = 1e-12;

  private final MinimaxOracle oracle;
  private final Slice slice;
  private final double penalty;
  private double[] best;
  private double highest = Double.NEGATIVE_INFINITY;

  private EnclosureCase(MinimaxOracle oracle, double[] x, double[] y) {
    this.oracle = oracle;
    slice = oracle.newSlice();
    slice.moveTo(x.clone());
    penalty = oracle.p().value(x);
    best = y;
  }

  /** Checks the enclosure at x, sampling around its own y and around another feasible one. */
  public static void check(
      MinimaxOracle oracle, double[] x, double[] y, Enclosure enclosure, Evidence evidence) {
    if (!Double.isFinite(enclosure.lowerBound())) {
      return;
    }
    EnclosureCase samples = new EnclosureCase(oracle, x, y);
    double attained = samples.objective(enclosure.y());
    double allowance = ROUNDING * (1 + Math.abs(attained) + Math.abs(samples.penalty));
    evidence.context(() -> "at x = " + Points.show(x) + ", the enclosure is " + enclosure);
    evidence.atMost(ATTAINED, Math.abs(enclosure.lowerBound() - attained), 0, allowance);
    if (enclosure.isProven()) {
      evidence.cover(PROVEN, y.length > 0);
      samples.sweep(y);
      samples.sweep(enclosure.y());
      evidence.context(
          () ->
              "at x = "
                  + Points.show(x)
                  + ", y = "
                  + Points.show(samples.best)
                  + " beats "
                  + enclosure);
      evidence.atMost(UPPER, samples.highest, enclosure.upperBound(), allowance);
    }
  }

  /**
   * Climbs by grids across the whole domain, one coordinate at a time, each finer than the last.
   */
  private void sweep(double[] start) {
    double[] at = start;
    double height = objective(at);
    for (int i : Points.someCoordinates(start, COORDINATES)) {
      double reach = 8 * Math.max(1, Vectors.norm(at));
      for (int round = 0; round < 3; round++, reach /= GRID / 2.0) {
        double[] low = Points.project(oracle.q(), Points.with(at, i, at[i] - reach));
        double[] high = Points.project(oracle.q(), Points.with(at, i, at[i] + reach));
        for (int k = 0; k <= GRID; k++) {
          double[] y = Points.between(low, high, (double) k / GRID);
          double value = objective(y);
          if (value > height) {
            height = value;
            at = y;
          }
        }
      }
    }
    if (height > highest) {
      highest = height;
      best = at;
    }
  }

  private double objective(double[] y) {
    return slice.value(y.clone()) - oracle.q().value(y) + penalty;
  }
}
