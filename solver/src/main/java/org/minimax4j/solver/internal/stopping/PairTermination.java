package org.minimax4j.solver.internal.stopping;

import java.util.function.BooleanSupplier;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;

/** Ends a run at a pair where the residuals of both players are within a tolerance. */
public final class PairTermination implements Termination {
  /** Two values of the objective this close, relative to their size, differ only by rounding. */
  private static final double NOISE = 1e-12;

  /** A periodic test waits for this share of the iterations so far. */
  private static final double PERIOD = 0.05;

  private final Run run;
  private final double tolerance;
  private final BooleanSupplier due;
  private final Confirmation confirmation;

  /** Takes the condition on which the residuals are worth measuring after a step. */
  public PairTermination(Run run, double tolerance, BooleanSupplier due) {
    this.run = run;
    this.tolerance = tolerance;
    this.due = due;
    confirmation = new Confirmation(run, tolerance, this::allowedGap);
  }

  /** Returns the test for a method of which nothing is known. */
  public static PairTermination periodic(Run run, double tolerance) {
    double[] next = {0};
    return new PairTermination(
        run,
        tolerance,
        () -> {
          boolean due = run.iteration() >= next[0];
          next[0] = due ? (1 + PERIOD) * (double) run.iteration() : next[0];
          return due;
        });
  }

  @Override
  public void afterStep() {
    if (due.getAsBoolean()) {
      measure();
      confirmation.stopIfStationary();
    }
  }

  @Override
  public void atLimit() {
    measure();
    confirmation.stopIfSmall();
    throw new Stop(
            Status.ITERATION_LIMIT,
            Text.format(
                "the iterations ran out with a residual of %.2e; descent-ascent can cycle, so try"
                    + " other step sizes as well as more iterations, or use ProximalBundle",
                run.stationarity()))
        .signal();
  }

  private void measure() {
    InnerProblem inner = run.inner;
    inner.moveTo(run.x);
    run.measured(Math.max(inner.residualX(run.y, tolerance), inner.residualY(run.y, tolerance)));
  }

  /** A residual within the tolerance explains this much gain over a move of y's own size. */
  @Override
  public double allowedGap() {
    return tolerance * Math.max(1, Vectors.norm(run.y)) + NOISE * Math.abs(run.value());
  }
}
