package org.minimax4j.solver;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** One run of a {@link Baseline}. Between iterations the slice is at the run's x. */
final class DescentAscent implements Method {
  /** Two values of the objective this close, relative to their size, differ only by rounding. */
  private static final double NOISE = 1e-12;

  /** One of the three rules below. Each fills the next pair and leaves the slice at its x. */
  @FunctionalInterface
  interface Update {
    void apply(DescentAscent method);
  }

  /** A point that trails a player and pulls it back. */
  static final class Anchor {
    private final double[] point;
    private final double pull;
    private final double rate;

    Anchor(double[] start, double pull, double rate) {
      point = start.clone();
      this.pull = pull;
      this.rate = rate;
    }

    private void addPull(double[] player, double[] gradient) {
      for (int i = 0; i < point.length; i++) {
        gradient[i] += pull * (player[i] - point[i]);
      }
    }

    private void follow(double[] player) {
      for (int i = 0; i < point.length; i++) {
        point[i] += rate * (player[i] - point[i]);
      }
    }
  }

  private final Run run;
  private final Update update;
  private final double stepX;
  private final double stepY;
  private final double tolerance;
  private final double[] nextX;
  private final double[] nextY;
  private final double[] gradientX;
  private final double[] gradientY;

  DescentAscent(Run run, Update update, double stepX, double stepY, double tolerance) {
    this.run = run;
    this.update = update;
    this.stepX = stepX;
    this.stepY = stepY;
    this.tolerance = tolerance;
    nextX = run.x.clone();
    nextY = run.y.clone();
    gradientX = run.x.clone();
    gradientY = run.y.clone();
  }

  @Override
  public void start() {
    run.begin();
  }

  @Override
  public @Nullable Stop step() {
    update.apply(this);
    boolean promising =
        Vectors.distance(nextX, run.x) <= tolerance * stepX
            && Vectors.distance(nextY, run.y) <= tolerance * stepY;
    run.accept(nextX, nextY, run.inner.objective(nextY), stepX);
    return promising && isStationary() ? Stop.stationary(run.stationarity, tolerance) : null;
  }

  void simultaneous() {
    stepWithGradientsAt(run.y);
  }

  void extragradient() {
    stepWithGradientsAt(run.y);
    stepWithGradientsAt(nextY);
  }

  void smoothed(Anchor anchorX, Anchor anchorY) {
    run.inner.gradientX(run.y, gradientX);
    anchorX.addPull(run.x, gradientX);
    descend();
    run.inner.gradient(run.y, gradientY);
    anchorY.addPull(run.y, gradientY);
    ascend();
    anchorX.follow(nextX);
    anchorY.follow(nextY);
  }

  /** Steps from the run's pair with the gradients at the slice's x and this y. */
  private void stepWithGradientsAt(double[] y) {
    run.inner.gradientX(y, gradientX);
    run.inner.gradient(y, gradientY);
    descend();
    ascend();
  }

  private void descend() {
    Vectors.addScaled(run.x, -stepX, finite(gradientX), nextX);
    run.proxesP++;
    run.p.prox(nextX, stepX, nextX);
    run.inner.moveTo(nextX);
  }

  /** The inner problem is posed as a minimisation, so its gradient is -∇ᵧf. */
  private void ascend() {
    Vectors.addScaled(run.y, -stepY, finite(gradientY), nextY);
    run.inner.prox(nextY, stepY);
  }

  private static double[] finite(double[] gradient) {
    if (!Vectors.isFinite(gradient)) {
      throw Stop.nonFinite("the gradient").signal();
    }
    return gradient;
  }

  /** Measures the larger of the two players' residuals, without counting the calls. */
  private boolean isStationary() {
    run.inner.gradient(run.y, gradientY);
    run.gradientsY--;
    run.stationarity =
        Math.max(
            run.inner.residualX(run.y, tolerance), Residual.of(run.q, run.y, gradientY, tolerance));
    return run.stationarity <= tolerance;
  }

  @Override
  public Stop atLimit() {
    if (isStationary()) {
      return Stop.stationary(run.stationarity, tolerance);
    }
    return new Stop(
        Status.ITERATION_LIMIT,
        Text.format(
            "the iterations ran out with a residual of %.2e; descent-ascent can cycle, so try"
                + " other step sizes as well as more iterations, or use ProximalBundle",
            run.stationarity));
  }

  /** A residual within the tolerance explains this much gain over a move of y's own size. */
  @Override
  public double allowedGap() {
    return tolerance * Math.max(1, Vectors.norm(run.y)) + NOISE * Math.abs(run.value);
  }
}
