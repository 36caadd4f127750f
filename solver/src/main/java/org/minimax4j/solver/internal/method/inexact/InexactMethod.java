package org.minimax4j.solver.internal.method.inexact;

import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.OuterBounds;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.BallProx;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.linesearch.Backtracking;

/** One run of Algorithm 2. */
public final class InexactMethod implements IterativeMethod {
  /** Theorem 3's bound can be astronomical, so one inner solve is cut off here. */
  private static final int MOST_INNER_STEPS = 1_000_000;

  private final Run run;
  private final OuterBounds bounds;
  private final Backtracking search;
  private final BallProx trustBall = new BallProx();
  private final BallProx.Prox prox;
  private final double[] offset;
  private final double[] next;

  public InexactMethod(Run run, OuterBounds bounds, double maxStep, double shrink) {
    this.run = run;
    this.bounds = bounds;
    search = new Backtracking(run, run.inner, run.y, maxStep, shrink);
    prox = run.p::prox;
    offset = new double[run.x.length];
    next = run.x.clone();
  }

  @Override
  public void step(SolverRun view) {
    long k = run.iteration() - 1;
    if (!run.inner.gradientX(run.y, offset)) {
      throw Stop.nonFinite("the gradient").signal();
    }
    double stepSize = 1 / bounds.curvature(k);
    for (int i = 0; i < offset.length; i++) {
      offset[i] *= -stepSize;
    }
    run.oracle.countProxP();
    if (!trustBall.solve(prox, run.x, bounds.radius(), offset, stepSize, next)) {
      if (!Vectors.isFinite(next)) {
        throw Stop.nonFinite("the prox of p").signal();
      }
      // The ball is smaller than the rounding of the prox.
      Vectors.copy(run.x, next);
    }
    run.inner.moveTo(next);
    maximize(bounds.stepTolerance(k));
    run.accept(next, search.point, run.inner.penalty() - search.value(), stepSize);
  }

  private void maximize(double tau) {
    run.oracle.countInnerSolve();
    search.restart();
    for (int steps = 1; !search.step(tau); steps++) {
      if (search.value() < -Run.RUNAWAY_VALUE || Vectors.norm(search.point) > run.farthestY) {
        throw Stop.INNER_UNBOUNDED.signal();
      }
      if (steps == MOST_INNER_STEPS) {
        throw new Stop(
                Status.ITERATION_LIMIT,
                Text.format(
                    "an inner solve took %,d steps without one shorter than %.2e; check that y is"
                        + " bounded, or raise the KL constant or maxStep",
                    steps, tau))
            .signal();
      }
    }
  }
}
