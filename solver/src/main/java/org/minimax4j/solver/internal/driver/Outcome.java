package org.minimax4j.solver.internal.driver;

import java.lang.ref.WeakReference;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;

/**
 * The content of a {@link Result}. Nothing changes its arrays.
 *
 * @param auditedOn the oracle on which the driver ran; it refers to nothing if a user made the
 *     result, and is weak so that a result does not keep a problem's data alive
 */
public record Outcome(
    double[] x,
    double[] y,
    double value,
    Stop stop,
    double stationarity,
    Enclosure enclosure,
    Counts counts,
    Optimality optimality,
    WeakReference<MinimaxOracle> auditedOn) {
  /** Returns the same outcome with other counts. */
  public Outcome with(Counts other) {
    return new Outcome(x, y, value, stop, stationarity, enclosure, other, optimality, auditedOn);
  }

  /** Returns the same outcome with another status. */
  public Outcome with(Stop other) {
    return new Outcome(x, y, value, other, stationarity, enclosure, counts, optimality, auditedOn);
  }

  /** Returns the same outcome with another enclosure. */
  public Outcome with(Enclosure other) {
    return new Outcome(x, y, value, stop, stationarity, other, counts, optimality, auditedOn);
  }

  /** Returns the same outcome with another proof. */
  public Outcome with(Optimality other) {
    return new Outcome(x, y, value, stop, stationarity, enclosure, counts, other, auditedOn);
  }
}
