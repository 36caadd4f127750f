package org.minimax4j.solver;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.BallProx;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** One run of Algorithm 2. */
final class InexactMethod implements Method {
  /** Theorem 3's bound can be astronomical, so one inner solve is cut off here. */
  private static final int MOST_INNER_STEPS = 1_000_000;

  /** A whole run that moves x by less than this, relative to its start, could not move. */
  private static final double NO_MOVE = 1e-6;

  private final Run run;
  private final OuterBounds bounds;
  private final double epsilon;
  private final Backtracking search;
  private final BallProx trustBall = new BallProx();
  private final BallProx.Prox prox;
  private final double[] origin;
  private final double[] offset;
  private final double[] next;

  InexactMethod(Run run, OuterBounds bounds, OuterBounds.Parameters parameters) {
    this.run = run;
    this.bounds = bounds;
    epsilon = parameters.epsilon();
    search = new Backtracking(run, run.inner, run.y, parameters.maxStep(), parameters.shrink());
    prox = run.p::prox;
    origin = run.x.clone();
    offset = new double[origin.length];
    next = origin.clone();
  }

  @Override
  public void start() {
    run.begin();
  }

  @Override
  public @Nullable Stop step() {
    long k = run.iteration - 1;
    if (!run.inner.gradientX(run.y, offset)) {
      return Stop.nonFinite("the gradient");
    }
    double stepSize = 1 / bounds.curvature(k);
    for (int i = 0; i < offset.length; i++) {
      offset[i] *= -stepSize;
    }
    run.proxesP++;
    if (!trustBall.solve(prox, run.x, bounds.radius(), offset, stepSize, next)) {
      if (!Vectors.isFinite(next)) {
        return Stop.nonFinite("the prox of p");
      }
      // The ball is smaller than the rounding of the prox.
      Vectors.copy(run.x, next);
    }
    run.inner.moveTo(next);
    Stop stop = maximize(bounds.stepTolerance(k));
    if (stop == null) {
      run.accept(next, search.point, run.inner.penalty() - search.value(), stepSize);
    }
    return stop;
  }

  private @Nullable Stop maximize(double tau) {
    run.innerSolves++;
    search.restart();
    for (int steps = 1; !search.step(tau); steps++) {
      if (search.value() < -Run.RUNAWAY_VALUE || Vectors.norm(search.point) > run.farthestY) {
        return Stop.INNER_UNBOUNDED;
      }
      if (steps == MOST_INNER_STEPS) {
        return new Stop(
            Status.ITERATION_LIMIT,
            Text.format(
                "an inner solve took %,d steps without one shorter than %.2e; check that y is"
                    + " bounded, or raise the KL constant or maxStep",
                steps, tau));
      }
    }
    return null;
  }

  @Override
  public Stop atLimit() {
    run.stationarity = run.inner.residualX(run.y, epsilon);
    if (run.stationarity <= epsilon) {
      return Stop.stationary(run.stationarity, epsilon);
    }
    double moved = Vectors.distance(run.x, origin);
    double size = Vectors.norm(origin);
    if (run.iteration == 0 || moved > NO_MOVE * (size > 0 ? size : 1)) {
      return Stop.outOfIterations(run.stationarity);
    }
    return new Stop(
        Status.STALLED,
        Text.format(
            "x could not move: it went %.1e in %,d iterations with a residual of %.2e, since"
                + " L_k = %.1e and r = %.1e limit each step; lower lipschitz and smoothness as in"
                + " Remark 3(ii), or use ProximalBundle",
            moved,
            run.iteration,
            run.stationarity,
            bounds.curvature(run.iteration - 1),
            bounds.radius()));
  }

  @Override
  public double allowedGap() {
    return bounds.gap(run.iteration) + 4 * Math.ulp(run.value);
  }
}
