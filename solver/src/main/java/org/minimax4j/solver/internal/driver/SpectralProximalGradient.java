package org.minimax4j.solver.internal.driver;

import java.util.Arrays;
import org.minimax4j.solver.internal.Vectors;

/**
 * The inner solver that needs no constants: Algorithm 1 accelerated by Barzilai–Borwein step sizes
 * and a line search against the worst of the last few values. Unlike momentum, this never evaluates
 * f outside the domain of q. It is SpaRSA (Wright, Nowak and Figueiredo, 2009), after the spectral
 * projected gradient method of Birgin, Martínez and Raydan (2000).
 */
final class SpectralProximalGradient {
  private static final int MEMORY = 8;

  /** Steps in a row that improve neither the value nor the residual before the climb ends. */
  private static final int PATIENCE = 3 * MEMORY;

  private static final double SUFFICIENT_GAIN = 1e-4;
  private static final double GROWTH = 8;
  private static final double SHRINK = 0.25;
  private static final double NOISE = 4 * Vectors.EPSILON;

  /** A slope at the edge of f's domain can make the step this many powers of 1000 too short. */
  private static final int MOST_STRETCHES = 10;

  private final Run run;
  private final InnerProblem problem;
  private final double[] recent = new double[MEMORY];
  private final double[] point;
  private final double[] gradient;
  private final double[] next;
  private final double[] nextGradient;

  /** The relative rounding of a value, which grows like the root of the number of its terms. */
  private final double sumNoise;

  private double step;
  private double length;
  private double noise;
  private int steps;

  SpectralProximalGradient(Run run, InnerProblem problem) {
    this.run = run;
    this.problem = problem;
    point = new double[run.y.length];
    gradient = point.clone();
    next = point.clone();
    nextGradient = point.clone();
    sumNoise = NOISE * Math.max(1, Math.sqrt(point.length) / 16);
  }

  /** See {@link InnerProblem#maximize}. */
  double climb(double[] y, double gain, int mostSteps) {
    steps = 0;
    double best = -problem.payoff(y);
    if (!(best < Double.POSITIVE_INFINITY) && problem.enter(y)) {
      best = -problem.payoff(y);
    }
    if (!Double.isFinite(best)) {
      return best == Double.NEGATIVE_INFINITY ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    Vectors.copy(y, point);
    problem.gradient(point, gradient);
    Arrays.fill(recent, best);
    if (!(step > 0 && gain > 0)) {
      step = initialStepSize();
    }
    double leastResidual = Double.POSITIVE_INFINITY;
    double value = best;
    for (int k = 0, idle = 0; k < mostSteps && idle < PATIENCE; k++) {
      if (!Vectors.isFinite(gradient)) {
        return k == 0 ? Double.NaN : -value;
      }
      steps++;
      double h = searchLine(k == 0);
      if (h < -Run.RUNAWAY_VALUE || Vectors.norm(next) > run.farthestY) {
        return Double.POSITIVE_INFINITY;
      }
      if (Double.isNaN(h)) {
        break;
      }
      double residual = length / step;
      idle = h < best - noise || residual < leastResidual ? 0 : idle + 1;
      leastResidual = Math.min(leastResidual, residual);
      if (h <= best + noise) {
        best = Math.min(best, h);
        value = h;
        Vectors.copy(next, y);
      }
      recent[k % MEMORY] = h;
      if (advance() && k > 0 && residual * residual * step <= (problem.metEdge() ? 0 : gain)) {
        break;
      }
    }
    return -value;
  }

  /** Returns the steps of the latest climb. */
  int steps() {
    return steps;
  }

  /** Returns a step size that would move the point by its own length, or by 1. */
  private double initialStepSize() {
    double stepSize = Math.max(1, Vectors.norm(point)) / Vectors.norm(gradient);
    return stepSize > 0 && stepSize < Double.POSITIVE_INFINITY ? stepSize : 1;
  }

  /** Backtracks into {@code next}; returns h there, or NaN if the point cannot be improved. */
  private double searchLine(boolean first) {
    double worst = Double.NEGATIVE_INFINITY;
    for (double h : recent) {
      worst = Math.max(worst, h);
    }
    double resolution = NOISE * Vectors.norm(point);
    int stretches = problem.metEdge() ? MOST_STRETCHES : 0;
    for (boolean stale = first; step > Double.MIN_NORMAL; stale = false) {
      run.checkpoint();
      Vectors.addScaled(point, -step, gradient, next);
      problem.prox(next, step);
      length = Vectors.distance(next, point);
      if (length <= resolution) {
        if (stretches-- > 0 && step < Run.RUNAWAY_VALUE) {
          step *= 1000;
          continue;
        }
        if (!stale || step >= initialStepSize()) {
          return Double.NaN;
        }
        step = initialStepSize();
        continue;
      }
      double smooth = problem.smooth(next);
      double convex = problem.convex(next);
      double h = smooth + convex;
      noise = sumNoise * (Math.abs(smooth) + Math.abs(convex));
      if (h == Double.NEGATIVE_INFINITY) {
        return h;
      }
      boolean accepted =
          Double.isFinite(h) && h <= worst - SUFFICIENT_GAIN * length * (length / step) + noise;
      problem.tried(next, h, step, accepted);
      if (accepted) {
        return h;
      }
      step *= SHRINK;
      stretches = 0;
    }
    return Double.NaN;
  }

  /** Moves to {@code next} and sets the step size; returns whether it met positive curvature. */
  private boolean advance() {
    problem.gradient(next, nextGradient);
    double curvature = Vectors.dotOfDifferences(nextGradient, gradient, next, point) / length;
    Vectors.copy(next, point);
    Vectors.copy(nextGradient, gradient);
    step = Math.min(curvature > 0 ? length / curvature : GROWTH * step, Run.RUNAWAY_VALUE);
    return curvature > 0;
  }
}
