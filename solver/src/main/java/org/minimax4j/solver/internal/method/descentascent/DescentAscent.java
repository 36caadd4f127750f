package org.minimax4j.solver.internal.method.descentascent;

import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;

/** One run of a descent-ascent method. Between iterations the slice is at the run's x. */
public final class DescentAscent implements IterativeMethod {
  /** One of the three rules below. Each fills the next pair and leaves the slice at its x. */
  @FunctionalInterface
  public interface Update {
    void apply(DescentAscent method);
  }

  /** A point that trails a player and pulls it back. */
  public static final class Anchor {
    private final double[] point;
    private final double pull;
    private final double rate;

    public Anchor(double[] start, double pull, double rate) {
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
  private final double[] nextX;
  private final double[] nextY;
  private final double[] gradientX;
  private final double[] gradientY;
  private double speed;

  public DescentAscent(Run run, Update update, double stepX, double stepY) {
    this.run = run;
    this.update = update;
    this.stepX = stepX;
    this.stepY = stepY;
    nextX = run.x.clone();
    nextY = run.y.clone();
    gradientX = run.x.clone();
    gradientY = run.y.clone();
  }

  @Override
  public void step(SolverRun view) {
    update.apply(this);
    speed =
        Math.max(Vectors.distance(nextX, run.x) / stepX, Vectors.distance(nextY, run.y) / stepY);
    run.accept(nextX, nextY, run.inner.objective(nextY), stepX);
  }

  /** Returns the longer of the players' latest moves, each divided by its step size. */
  public double speed() {
    return speed;
  }

  /** Two-timescale GDA (Lin, Jin and Jordan, 2020). */
  public void simultaneous() {
    stepWithGradientsAt(run.y);
  }

  /** The extragradient method (Korpelevich, 1976). */
  public void extragradient() {
    stepWithGradientsAt(run.y);
    stepWithGradientsAt(nextY);
  }

  /** Doubly smoothed GDA (Zheng, Zhu, So, Blanchet and Li, 2023). */
  public void smoothed(Anchor anchorX, Anchor anchorY) {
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
    run.oracle.proxP(nextX, stepX);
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
}
