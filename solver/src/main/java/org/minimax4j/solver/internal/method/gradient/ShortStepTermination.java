package org.minimax4j.solver.internal.method.gradient;

import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;
import org.minimax4j.solver.internal.linesearch.Backtracking;
import org.minimax4j.solver.internal.stopping.Confirmation;

/** Ends Algorithm 1 at the short step of line 10, or without τ as soon as the residual is small. */
public final class ShortStepTermination implements Termination {
  private final Run run;
  private final ProximalGradientMethod method;
  private final double tolerance;
  private final Confirmation confirmation;

  public ShortStepTermination(Run run, ProximalGradientMethod method, double tolerance) {
    this.run = run;
    this.method = method;
    this.tolerance = tolerance;
    confirmation = new Confirmation(run, tolerance, this::allowedGap);
  }

  @Override
  public void afterStep() {
    Backtracking search = method.search;
    if (method.isShort()) {
      atLimit();
      throw new Stop(
              Status.STALLED,
              Text.format(
                  "the step shrank to %.2e while the residual is %.2e; lower stepTolerance, raise"
                      + " maxStep or tolerance, or check the gradient",
                  search.length(), run.stationarity()))
          .signal();
    }
    if (method.stepTolerance == 0 && search.length() <= tolerance * search.stepSize()) {
      measure();
      confirmation.stopIfStationary();
    }
  }

  @Override
  public void atLimit() {
    measure();
    confirmation.stopIfSmall();
  }

  private void measure() {
    run.inner.moveTo(run.x);
    run.measured(run.inner.residualX(run.y, tolerance));
  }

  @Override
  public double allowedGap() {
    return Double.POSITIVE_INFINITY;
  }
}
