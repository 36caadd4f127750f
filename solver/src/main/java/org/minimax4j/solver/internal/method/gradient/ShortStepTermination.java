package org.minimax4j.solver.internal.method.gradient;

import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;
import org.minimax4j.solver.internal.linesearch.Backtracking;

/** Ends Algorithm 1 at the short step of line 10, or without τ as soon as the residual is small. */
public record ShortStepTermination(Run run, ProximalGradientMethod method, double tolerance)
    implements Termination {
  @Override
  public void afterStep() {
    Backtracking search = method.search;
    if (method.isShort()
        || (method.stepTolerance == 0 && search.length() <= tolerance * search.stepSize())) {
      stopIfStationary();
    }
    if (method.isShort()) {
      throw new Stop(
              Status.STALLED,
              Text.format(
                  "the step shrank to %.2e while the residual is %.2e; lower stepTolerance, raise"
                      + " maxStep or tolerance, or check the gradient",
                  search.length(), run.stationarity()))
          .signal();
    }
  }

  @Override
  public void atLimit() {
    stopIfStationary();
  }

  private void stopIfStationary() {
    run.inner.moveTo(run.x);
    run.measured(run.inner.residualX(run.y, tolerance));
    if (run.stationarity() <= tolerance) {
      throw Stop.stationary(run.stationarity(), tolerance).signal();
    }
  }

  @Override
  public double allowedGap() {
    return Double.POSITIVE_INFINITY;
  }
}
