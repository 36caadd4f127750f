package org.minimax4j.properties.internal.space;

import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Proximable;

/** Turns any array near 0 into a point of a convex set, and leaves the set's own points alone. */
public final class FeasiblePoints {
  private static final double FAR = 1e12;
  private static final double USUAL_REACH = 10;

  private final Proximable set;
  private final double[] anchor;

  public FeasiblePoints(Proximable set) {
    this.set = set;
    anchor = Points.project(set, new double[set.dimension()]);
  }

  /** Returns how far to draw from the point nearest 0: across the set, where it is bounded. */
  public double reach() {
    double reach = 0;
    for (double sign : new double[] {-1, 1}) {
      double[] far =
          Points.project(set, Points.plus(anchor, sign * FAR, Points.filled(anchor.length, 1)));
      for (int i = 0; i < far.length; i++) {
        double extent = Math.abs(far[i] - anchor[i]);
        reach = Math.max(reach, extent < FAR / 1e3 ? extent : USUAL_REACH);
      }
    }
    return Math.max(1, reach);
  }

  public double[] of(double[] drawn) {
    return Points.isFeasible(set, drawn)
        ? drawn
        : Points.project(set, Points.plus(anchor, 1, drawn));
  }
}
