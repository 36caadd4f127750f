package org.minimax4j.solver.internal.method.bundle;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.method.bundle.Witnesses.Witness;

/** Evaluates Ψ and its gradient at trial points, on a slice of its own. */
final class Trials {
  /** An inner ascent ends when a step gains less than this share of the predicted fall. */
  private static final double INNER_ACCURACY = 1e-6;

  /** The inner problem at the latest trial point. */
  InnerProblem problem;

  /** What made a trial unusable, which would explain a stall. */
  @Nullable Stop obstacle;

  /** Set once restarts have beaten a local ascent. From then on, every inner solve uses them. */
  boolean wary;

  private final Run run;
  private final Witnesses witnesses;

  Trials(Run run, Witnesses witnesses) {
    this.run = run;
    this.witnesses = witnesses;
    problem = new InnerProblem(run);
  }

  /**
   * Returns the best response at a point, or null if the objective is not finite there. If a
   * witness already lifts Ψ above the ceiling, that one is returned, and no inner solve is needed.
   */
  @Nullable Witness respond(double[] point, double ceiling, double fall) {
    run.checkpoint();
    problem.moveTo(point);
    Witness best = witnesses.bestAt(problem);
    if (best != null && !(value(best) <= ceiling)) {
      return best;
    }
    Witness found = new Witness((best == null ? run.y : best.point()).clone());
    found.trial =
        best != null && run.y.length == 0
            ? best.trial
            : problem.maximize(found.point(), INNER_ACCURACY * fall);
    if (wary && value(found) <= ceiling) {
      found.trial = problem.search(found.point(), INNER_ACCURACY * fall);
    }
    countInnerSolve();
    if (Double.isFinite(found.trial)) {
      return found;
    }
    obstacle =
        Double.isNaN(found.trial)
            ? Stop.nonFinite("the objective, wherever it might fall,")
            : found.trial > 0 ? Stop.INNER_UNBOUNDED : Stop.OUTER_UNBOUNDED;
    return null;
  }

  void countInnerSolve() {
    if (run.y.length > 0) {
      run.oracle.countInnerSolve();
    }
  }

  /** Returns Ψ at the latest trial point by one witness, or NaN for none. */
  double value(@Nullable Witness witness) {
    return witness == null ? Double.NaN : witness.trial + problem.penalty();
  }

  /** Gives a fresh response its gradient at the trial point; returns whether that is finite. */
  boolean linearize(Witness found) {
    boolean finite = Witnesses.linearize(found, problem);
    obstacle = finite ? obstacle : Stop.nonFinite("the gradient, wherever the objective falls,");
    return finite;
  }

  /** Returns how much the gradient of F* differs from the given one, some way toward a point. */
  double change(double[] gradient, double[] toward, double distance) {
    double[] point = toward.clone();
    Vectors.addScaled(toward, -1, run.x, point);
    if (Vectors.norm(point) == 0) {
      Vectors.scale(-1, gradient, point);
    }
    Vectors.addScaled(run.x, distance / Vectors.norm(point), point, point);
    if (!Vectors.isFinite(point)) {
      return 0;
    }
    run.oracle.proxP(point, Vectors.PROJECTION_STEP);
    Witness found = respond(point, Double.POSITIVE_INFINITY, 0);
    return found != null && Witnesses.linearize(found, problem)
        ? Vectors.distance(found.gradient, gradient)
        : 0;
  }
}
