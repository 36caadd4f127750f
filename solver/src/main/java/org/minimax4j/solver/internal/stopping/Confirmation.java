package org.minimax4j.solver.internal.stopping;

import java.util.function.DoubleSupplier;
import org.minimax4j.solver.internal.descent.Refutation;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;

/**
 * Stands between a small residual and {@code STATIONARY}. A residual depends on the units, so the
 * point must also survive a {@link Refutation}.
 */
public final class Confirmation {
  /** After a refutation, the next attempt waits for this share of the iterations so far. */
  private static final double BACK_OFF = 0.1;

  private final Run run;
  private final double tolerance;
  private final DoubleSupplier allowedGap;
  private final boolean exactY;
  private double nextAttempt;

  /**
   * Takes the largest residual that counts as small, and the gain of a better y that it explains.
   */
  public Confirmation(Run run, double tolerance, DoubleSupplier allowedGap) {
    this(run, tolerance, allowedGap, true);
  }

  /** As above, for a method that may promise no more of y than that gain. */
  public Confirmation(Run run, double tolerance, DoubleSupplier allowedGap, boolean exactY) {
    this.exactY = exactY;
    this.allowedGap = allowedGap;
    this.run = run;
    this.tolerance = tolerance;
  }

  /** Ends the run if its measured residual is small and x is not refuted, and otherwise returns. */
  public void stopIfStationary() {
    if (run.stationarity() <= tolerance && run.iteration() >= nextAttempt) {
      nextAttempt = (1 + BACK_OFF) * (double) run.iteration();
      Refutation.Finding finding = Refutation.of(run, tolerance, exactY);
      if (finding.reason() == null || finding.innerGap() > allowedGap.getAsDouble()) {
        throw judge(finding, Stop.stationary(run.stationarity(), tolerance)).signal();
      }
    }
  }

  /** Ends a run that cannot go on if its measured residual is small, and otherwise returns. */
  public void stopIfSmall() {
    if (run.stationarity() <= tolerance) {
      throw judge(Stop.stationary(run.stationarity(), tolerance)).signal();
    }
  }

  /** Returns a claim of success, or else its refutation. */
  Stop judge(Stop success) {
    return judge(Refutation.of(run, tolerance, exactY), success);
  }

  private Stop judge(Refutation.Finding finding, Stop success) {
    if (finding.innerGap() > allowedGap.getAsDouble()) {
      return Stop.localMaximum(finding.innerGap());
    }
    String refutation = finding.reason();
    return refutation == null
        ? success
        : Stop.stalled(
            "the residual is small, but "
                + refutation
                + "; rescale the problem, or use ProximalBundle, which learns the scales");
  }
}
