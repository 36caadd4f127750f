package org.minimax4j.solver.internal.driver;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.DescribedOracle;

/**
 * Remembers where f last failed in one run, to say so in the user's words if the run ends of it.
 */
final class Diagnosis {
  private double @Nullable [] x;
  private double[] y = {};
  private int poleCoordinate = -1;
  private double poleAt;

  /** Notes a pair at which f or a gradient is not finite. */
  void nonFinite(double[] atX, double[] atY) {
    if (Vectors.isFinite(atX) && Vectors.isFinite(atY)) {
      x = atX.clone();
      y = atY.clone();
    }
  }

  /** Notes a y near which f rises without bound, most steeply along one coordinate. */
  void pole(double[] atY, int coordinate) {
    poleCoordinate = coordinate;
    poleAt = atY[coordinate];
  }

  /** Returns the stop with its cause and remedy, if those are known. */
  Stop explain(Stop stop, MinimaxOracle oracle) {
    DescribedOracle words = DescribedOracle.of(oracle);
    if (stop.equals(Stop.INNER_UNBOUNDED) && poleCoordinate >= 0) {
      return new Stop(
          Status.UNBOUNDED,
          Text.format(
              "the inner problem has no maximum, as f has a pole near %s = %.6g; keep it out of the set with a constraint",
              words.nameOfY(poleCoordinate), Math.abs(poleAt) < Vectors.EPSILON ? 0 : poleAt));
    }
    if (x == null || !stop.message().endsWith(Stop.GENERAL_REMEDY)) {
      return stop;
    }
    String what = stop.message().replace(Stop.GENERAL_REMEDY, "");
    String place = "x = " + Text.numbers(x) + (y.length == 0 ? "" : ", y = " + Text.numbers(y));
    return new Stop(
        stop.status(),
        words
            .whyNotFinite(x, y)
            .map(cause -> what + ": " + cause)
            .orElse(what + ", last at " + place + Stop.GENERAL_REMEDY));
  }
}
