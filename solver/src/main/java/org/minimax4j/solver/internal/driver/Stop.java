package org.minimax4j.solver.internal.driver;

import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;

/** Why a run ends. Throwing its {@link #signal} is the one way to end one. */
public record Stop(Status status, String message) {
  static final String GENERAL_REMEDY =
      "; keep log, sqrt and division inside their domains with a constraint or another start";

  public static final Stop CANCELLED = new Stop(Status.CANCELLED, "the thread was interrupted");
  public static final Stop OUT_OF_TIME =
      new Stop(Status.TIME_LIMIT, "the time ran out; raise timeLimit, or go on from this result");
  public static final Stop INNER_UNBOUNDED =
      new Stop(
          Status.UNBOUNDED,
          "the inner problem has no maximum, as y runs away or meets a pole; bound y, or subtract a penalty on it");
  public static final Stop OUTER_UNBOUNDED =
      new Stop(
          Status.UNBOUNDED,
          "x runs away, so there is no minimum or the steps are too long; bound x, or add a"
              + " penalty on it");

  public static Stop stationary(double residual, double tolerance) {
    return new Stop(
        Status.STATIONARY, Text.format("the residual %.2e is within %.2e", residual, tolerance));
  }

  public static Stop stationary(double tolerance) {
    return new Stop(
        Status.STATIONARY,
        "no nearby point lowers the objective, to a relative tolerance of "
            + Text.number(tolerance));
  }

  public static Stop outOfIterations(double residual) {
    return new Stop(
        Status.ITERATION_LIMIT,
        Text.format(
            "the iterations ran out with a residual of %.2e; raise iterations, or go on from this"
                + " result",
            residual));
  }

  public static Stop localMaximum(double gap) {
    return stalled(
        Text.format(
            "the residual is small, but another y is better by %.3g, so this y is only a local"
                + " maximum; use ProximalBundle, which keeps several",
            gap));
  }

  public static Stop stalled(String message) {
    return new Stop(Status.STALLED, message);
  }

  /** The driver replaces this remedy by one that fits, where the oracle can name the term. */
  public static Stop nonFinite(String what) {
    return new Stop(Status.NON_FINITE, what + " is NaN or infinite" + GENERAL_REMEDY);
  }

  /** Unwinds from a nested loop to the driver. */
  public static final class Signal extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final Status status;

    Signal(Stop stop) {
      super(stop.message, null, false, false);
      status = stop.status;
    }

    public Stop stop() {
      return new Stop(status, String.valueOf(getMessage()));
    }
  }

  public Signal signal() {
    return new Signal(this);
  }
}
