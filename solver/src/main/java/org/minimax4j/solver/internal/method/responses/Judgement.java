package org.minimax4j.solver.internal.method.responses;

import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;

/** The turn of a method that can test stationarity, from where the descent has levelled off. */
final class Judgement implements Termination {
  private static final int MOST_ITERATIONS = 400;

  /** It may use as many gradients in y as the descent has, or so many of their entries. */
  private static final double CHEAP_ENTRIES = 3e7;

  private final Run run;
  private final Algorithm judge;
  private final double firstValue;
  private final long lastIteration;
  private final double lastGradient;
  private boolean begun;

  Judgement(Run run, Algorithm judge) {
    this.run = run;
    this.judge = judge;
    firstValue = run.value();
    lastIteration = run.iteration() + MOST_ITERATIONS;
    long spent = run.oracle.gradientsY();
    lastGradient = spent + Math.max((double) spent, CHEAP_ENTRIES / run.y.length);
  }

  void step(SolverRun view) {
    if (!begun) {
      judge.method().begin(view);
      begun = true;
    }
    judge.method().step(view);
  }

  /** The judge's own reasons for a stall would blame the scaling for what the kinks cause. */
  @Override
  public void afterStep() {
    try {
      judge.termination().afterStep();
    } catch (Stop.Signal signal) {
      throw signal.stop().status() == Status.STALLED ? unconfirmed() : signal;
    }
    if (run.iteration() >= lastIteration || run.oracle.gradientsY() >= lastGradient) {
      atLimit();
      throw unconfirmed();
    }
  }

  private Stop.Signal unconfirmed() {
    double fall = Math.max(0, firstValue - run.value());
    run.inner.moveTo(run.x);
    Enclosure audit = run.inner.enclose(run.y.clone());
    if (audit.lowerBound() == Double.POSITIVE_INFINITY) {
      return Stop.INNER_UNBOUNDED.signal();
    }
    if (audit.lowerBound() > run.value()) {
      run.correct(audit.y(), audit.lowerBound());
    }
    run.audited(audit);
    return Stop.stalled(
            Text.format(
                "the objective has levelled off, and a last attempt lowered it by %.1e, but"
                    + " stationarity could not be confirmed, as is usual where many rows have tied"
                    + " worst cases; use this result, or try more starts",
                fall))
        .signal();
  }

  @Override
  public void atLimit() {
    if (begun) {
      judge.termination().atLimit();
    }
  }

  @Override
  public double allowedGap() {
    return judge.termination().allowedGap();
  }
}
