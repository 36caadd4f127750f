package org.minimax4j.solver.internal.descent;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.descent.Witnesses.Witness;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;

/** Evaluates Ψ at trial points, on a slice of its own. */
final class Trials {
  /** An inner ascent ends when a step gains less than this share of the predicted fall. */
  private static final double INNER_ACCURACY = 1e-6;

  /**
   * What one point gave.
   *
   * @param found the best response, or null if the objective is not finite there
   * @param value Ψ by that response, or NaN
   */
  record Trial(@Nullable Witness found, double value) {}

  private final Run run;
  private final Witnesses witnesses;
  private InnerProblem problem;
  private @Nullable Stop obstacle;
  private boolean restarts;

  Trials(Run run, Witnesses witnesses) {
    this.run = run;
    this.witnesses = witnesses;
    problem = new InnerProblem(run);
  }

  /** Returns the inner problem at the latest trial point. */
  InnerProblem problem() {
    return problem;
  }

  /** Hands that problem over, in exchange for one that is no longer needed. */
  InnerProblem exchange(InnerProblem spare) {
    InnerProblem latest = problem;
    problem = spare;
    return latest;
  }

  /** Makes every later inner solve use restarts, since they have beaten a local ascent. */
  void useRestarts() {
    restarts = true;
  }

  /**
   * Evaluates a point. If a witness already lifts Ψ above the ceiling, that one is returned, and no
   * inner solve is needed.
   */
  Trial at(double[] point, double ceiling, double fall) {
    run.checkpoint();
    problem.moveTo(point);
    Witness best = witnesses.bestAt(problem);
    if (best != null && !(best.trial + problem.penalty() <= ceiling)) {
      return new Trial(best, best.trial + problem.penalty());
    }
    Witness found = witnesses.create(best == null ? run.y : best.point());
    found.trial =
        best != null && run.y.length == 0
            ? best.trial
            : problem.maximize(found.point(), INNER_ACCURACY * fall);
    if (restarts && found.trial + problem.penalty() <= ceiling) {
      found.trial = problem.search(found.point(), INNER_ACCURACY * fall);
    }
    countInnerSolve();
    if (Double.isFinite(found.trial)) {
      return new Trial(found, found.trial + problem.penalty());
    }
    obstacle =
        Double.isNaN(found.trial)
            ? Stop.nonFinite("the objective, wherever it might fall,")
            : found.trial > 0 ? Stop.INNER_UNBOUNDED : Stop.OUTER_UNBOUNDED;
    return new Trial(null, Double.NaN);
  }

  void countInnerSolve() {
    if (run.y.length > 0) {
      run.oracle.countInnerSolve();
    }
  }

  /** Gives a fresh response its gradient at the trial point; returns whether that is finite. */
  boolean linearize(Witness found) {
    boolean finite = witnesses.linearize(found, problem);
    obstacle = finite ? obstacle : Stop.nonFinite("the gradient, wherever the objective falls,");
    return finite;
  }

  /** Returns what has made a trial unusable since Ψ last fell, which would explain a stall. */
  @Nullable Stop obstacle() {
    return obstacle;
  }

  void fell() {
    obstacle = null;
  }
}
