package org.minimax4j.solver.internal.method.inexact;

import org.minimax4j.solver.OuterBounds;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;
import org.minimax4j.solver.internal.stopping.Confirmation;

/** Algorithm 2 has no stopping test, so its point is judged once, when the iterations are over. */
public final class InexactTermination implements Termination {
  /** A whole run that moves x by less than this, relative to its start, could not move. */
  private static final double NO_MOVE = 1e-6;

  private final Run run;
  private final OuterBounds bounds;
  private final double epsilon;
  private final double[] origin;

  public InexactTermination(Run run, OuterBounds bounds, double epsilon) {
    this.run = run;
    this.bounds = bounds;
    this.epsilon = epsilon;
    origin = run.x.clone();
  }

  @Override
  public void afterStep() {}

  @Override
  public void atLimit() {
    run.measured(run.inner.residualX(run.y, epsilon));
    new Confirmation(run, epsilon, this::allowedGap, false).stopIfSmall();
    double moved = Vectors.distance(run.x, origin);
    double size = Vectors.norm(origin);
    if (run.iteration() == 0 || moved > NO_MOVE * (size > 0 ? size : 1)) {
      return;
    }
    throw new Stop(
            Status.STALLED,
            Text.format(
                "x could not move: it went %.1e in %,d iterations with a residual of %.2e, since"
                    + " L_k = %.1e and r = %.1e limit each step; lower lipschitz and smoothness as in"
                    + " Remark 3(ii), or use ProximalBundle",
                moved,
                run.iteration(),
                run.stationarity(),
                bounds.curvature(run.iteration() - 1),
                bounds.radius()))
        .signal();
  }

  @Override
  public double allowedGap() {
    return bounds.gap(run.iteration()) + 4 * Math.ulp(run.value());
  }
}
