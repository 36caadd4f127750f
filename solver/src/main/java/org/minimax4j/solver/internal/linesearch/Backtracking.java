package org.minimax4j.solver.internal.linesearch;

import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Composite;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;

/**
 * Lines 2 to 9 of Algorithm 1: one proximal gradient step with {@code λ = λ̄ρ^i}.
 *
 * <p>Near a solution, line 5 compares rounding noise. Rejecting on noise would collapse λ and break
 * (13); accepting on noise would let too long a step bounce around the solution for ever. So when
 * the two sides agree to within a few ulps of the terms' size, the gradients decide: the trial
 * passes if the curvature measured along it is at most 1/λ. That is line 5 by the trapezoid rule,
 * and it holds whenever {@code λ <= 1/L}, so Theorem 2 stands.
 */
public final class Backtracking {
  private static final double NOISE = 4 * Vectors.EPSILON;

  /** Over a step this short, relative to z, values that cancel inside g say nothing. */
  private static final double SHORT = 0x1p-22;

  /** Absorbs rounding in the measured curvature when λ is exactly 1/L. */
  private static final double TIE = 1 + 0x1p-20;

  /** Ends a search whose ρ is so near 1 that λ would take too long to underflow. */
  private static final int MOST_TRIALS = 1_000_000;

  public final double[] point;
  private final double[] gradient;
  private final double[] trial;
  private final double[] trialGradient;
  private final Run run;
  private final Composite problem;
  private final double maxStep;
  private final double shrink;
  private boolean hasGradient;
  private boolean hasTrialGradient;
  private double value;
  private double size;
  private double norm;
  private double step;
  private double length;

  public Backtracking(Run run, Composite problem, double[] start, double maxStep, double shrink) {
    this.run = run;
    this.problem = problem;
    this.maxStep = maxStep;
    this.shrink = shrink;
    point = start.clone();
    gradient = new double[start.length];
    trial = gradient.clone();
    trialGradient = gradient.clone();
  }

  /** Evaluates the current point afresh, as after a move of x. */
  public void restart() {
    double smooth = problem.smooth(point);
    double convex = problem.convex(point);
    value = smooth + convex;
    size = Math.abs(smooth) + Math.abs(convex);
    hasGradient = false;
    if (!Double.isFinite(value)) {
      throw Stop.nonFinite("the objective at the next iterate").signal();
    }
  }

  /** Returns h at the current point. */
  public double value() {
    return value;
  }

  /** Returns λ_k of the latest step. */
  public double stepSize() {
    return step;
  }

  /** Returns the length of the latest step. */
  public double length() {
    return length;
  }

  /** Takes one step. Returns whether it was at most τ long, or too short for doubles to resolve. */
  public boolean step(double tau) {
    if (!hasGradient) {
      problem.gradient(point, gradient);
    }
    if (!Vectors.isFinite(gradient)) {
      throw Stop.nonFinite("the gradient").signal();
    }
    norm = Vectors.norm(point);
    double negligible = Math.max(tau, NOISE * norm);
    double h = value;
    step = maxStep;
    for (int i = 0; i < MOST_TRIALS && step >= Double.MIN_NORMAL; i++, step *= shrink) {
      run.checkpoint();
      Vectors.addScaled(point, -step, gradient, trial);
      problem.prox(trial, step);
      length = Vectors.distance(trial, point);
      double smooth = problem.smooth(trial);
      double convex = problem.convex(trial);
      h = smooth + convex;
      double trialSize = Math.abs(smooth) + Math.abs(convex);
      boolean accepted = passes(h, NOISE * (size + trialSize), negligible);
      problem.tried(trial, h, step, accepted);
      if (accepted) {
        moveToTrial(h, trialSize);
        return length <= negligible;
      }
    }
    throw exhausted(h).signal();
  }

  private boolean passes(double h, double noise, double negligible) {
    hasTrialGradient = false;
    double excess = h + length * (length / (2 * step)) - value;
    if (!Double.isFinite(excess)) {
      return false;
    }
    if (excess < -noise || (excess <= noise && length <= negligible)) {
      return true;
    }
    double scale = Math.max(1, norm);
    if (excess > noise && length > SHORT * scale) {
      return false;
    }
    problem.gradient(trial, trialGradient);
    hasTrialGradient = true;
    double curvature =
        Vectors.dotOfDifferences(trialGradient, gradient, trial, point) / length / length;
    // A function of this curvature is computed from terms of about this size, even if they cancel.
    double hidden = Math.abs(curvature) * scale * scale;
    return excess <= noise + NOISE * hidden && (curvature * step <= TIE || length <= negligible);
  }

  private void moveToTrial(double h, double trialSize) {
    Vectors.copy(trial, point);
    value = h;
    size = trialSize;
    hasGradient = hasTrialGradient;
    if (hasGradient) {
      Vectors.copy(trialGradient, gradient);
    }
  }

  private Stop exhausted(double h) {
    if (!Double.isFinite(h)) {
      return Stop.nonFinite("the objective at every trial point");
    }
    return Stop.stalled(
        Text.format(
            "no step size from %.3g down to %.3g lowers the objective; check the gradient, or"
                + " lower shrink",
            maxStep, step));
  }
}
