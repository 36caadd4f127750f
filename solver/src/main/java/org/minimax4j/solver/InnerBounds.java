package org.minimax4j.solver;

import org.minimax4j.solver.internal.Require;

/**
 * What Theorems 2 and 3 promise of Algorithm 1. Get one from {@link ProximalGradient#bounds}.
 * Immutable.
 */
public final class InnerBounds {
  private final double smoothness;
  private final double maxStep;
  private final double shrink;
  private final Magnitude constant;
  private final double theta;
  private final Magnitude level;

  InnerBounds(
      double smoothness,
      double maxStep,
      double shrink,
      double constant,
      double theta,
      Magnitude level) {
    this.smoothness = smoothness;
    this.maxStep = maxStep;
    this.shrink = shrink;
    this.constant = Magnitude.of(constant);
    this.theta = theta;
    this.level = level;
  }

  /** Returns ī + 1 of Theorem 2, the most trials in one iteration. */
  public long trials() {
    return trials(1);
  }

  /** Returns ī + 1 for a multiple of L. */
  long trials(double factor) {
    double exact = Magnitude.of(smoothness).times(maxStep).times(factor).log() / -Math.log(shrink);
    double nearest = Math.rint(exact);
    // The quotient of logarithms can round past an integer that is the exact answer.
    double step = maxStep * Math.pow(shrink, nearest);
    boolean suffices = step > 0 && step * smoothness * factor <= 1;
    return (long) (Math.max(0, suffices ? nearest : Math.ceil(exact)) + 1);
  }

  /** Returns {@code min(ρ/L, λ̄)}, the least step size of (13). */
  public double minStep() {
    return leastStep().doubleValue();
  }

  /** Returns K of (15), the most iterations before a step is at most τ long. */
  public Magnitude iterations(double stepTolerance) {
    return iterations(Magnitude.of(Require.positive("stepTolerance", stepTolerance)));
  }

  Magnitude iterations(Magnitude tau) {
    Magnitude reach = tau.pow(-2).times(maxStep).times(2);
    Magnitude steps =
        theta == 0.5
            ? reach.times(level).positiveLog().times(lowBeta().pow(-1).plus(1))
            : reach.pow(2 * theta - 1).over(sublinearRate());
    return steps.ceil().plus(1);
  }

  /** Returns (16), the most that h can exceed h* after a step at most τ long. */
  public double finalGap(double stepTolerance) {
    Require.positive("stepTolerance", stepTolerance);
    return gain().times(stepTolerance).pow(1 / theta).doubleValue();
  }

  /** Returns (58) or (59), the most that h can exceed h* after k iterations; δ at k = 0. */
  public double gap(long k) {
    if (k < 0) {
      throw Require.refuse("k", k, "0 or more");
    }
    if (theta == 0.5 || k == 0) {
      double rate = lowBeta().over(lowBeta().plus(1)).doubleValue();
      return level.doubleValue() * Math.exp(-rate * (double) k);
    }
    return sublinearRate().times((double) k).pow(-1 / (2 * theta - 1)).doubleValue();
  }

  /** Returns {@code (L + 1/λ)/C} at the least step size. */
  Magnitude gain() {
    return leastStep().pow(-1).plus(smoothness).over(constant);
  }

  private Magnitude leastStep() {
    return Magnitude.of(shrink).over(Magnitude.of(smoothness)).min(Magnitude.of(maxStep));
  }

  private Magnitude lowBeta() {
    return gain().pow(2).times(maxStep).times(2).pow(-1);
  }

  private Magnitude highBeta() {
    Magnitude gain = Magnitude.of(maxStep).pow(-1).plus(smoothness).over(constant);
    return gain.pow(2).times(leastStep()).times(2).pow(-1);
  }

  /** Returns {@code C'(2θ - 1)β}, with the lower β. */
  private Magnitude sublinearRate() {
    double excess = 2 * theta - 1;
    double growth = Math.expm1(Math.log(2) * excess / (2 * theta)) / excess;
    Magnitude prime = level.pow(-excess).times(growth).over(highBeta()).min(Magnitude.of(0.5));
    return prime.times(excess).times(lowBeta());
  }
}
