package org.minimax4j.solver.internal.method.pdhg;

import java.util.Arrays;
import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;

/**
 * Iterates {@code z <- w (2 T(z) - z) + (1 - w) anchor} with {@code w = (k + 1)/(k + 2)}, where T
 * is a step of PDHG, and restarts from T(z) as the residual {@code z - T(z)} falls. One iteration
 * of the driver is a round of such steps, after which T(z) is the run's pair.
 *
 * <p>See Lu and Yang, "Restarted Halpern PDHG for linear programming" (2024). Their step is just
 * below 1/‖K‖. Here each restart may lengthen it to suit the faces that the pair lies on. A step
 * that is short enough never lets the residual grow, so a round in which it does is taken back.
 */
final class HalpernPdhg implements IterativeMethod {
  /** A round's measurements cost about three steps, so rounds lengthen as the run goes on. */
  private static final int SHORTEST_ROUND = 16;

  private static final int LONGEST_ROUND = 64;

  /** Restart at this share of the residual at the anchor. */
  private static final double SUFFICIENT_DECAY = 0.2;

  /** Restart at this share if the residual has begun to rise. */
  private static final double NECESSARY_DECAY = 0.8;

  /** Restart once this share of all steps have been taken from one anchor. */
  private static final double LONGEST_EPOCH = 0.36;

  /** The step times the estimated norm, which the power method approaches from below. */
  private static final double MARGIN = 0.95;

  private static final double MOST_GROWTH = 8;
  private static final double BACKTRACK = 0.7;

  /** After a step has grown by less than this, the next estimate waits until the steps triple. */
  private static final double SETTLED = 1.5;

  /** A residual this many times that at the anchor shows that the step is too long. */
  private static final double UNSTABLE = 1.5;

  /** The most that one restart changes the primal weight by. */
  private static final double MOST_REWEIGHTING = 100;

  /** Moves this small beside the point are rounding. */
  private static final double NOISE = 64 * Vectors.EPSILON;

  final Player x;
  final Player y;
  private final Run run;
  private final double constant;
  private final Iterate primal;
  private final Iterate dual;
  private final NormEstimate estimate;

  private double norm;
  private double step;
  private double stableStep;
  private double caution = MARGIN;
  private double weight;
  private long steps;
  private long epoch;
  private long nextEstimate;
  private double anchorResidual;
  private double lastResidual;
  private boolean restartDue;
  private boolean resting;

  HalpernPdhg(Run run, Player x, Player y, double constant) {
    this.run = run;
    this.x = x;
    this.y = y;
    this.constant = constant;
    primal = new Iterate(x);
    dual = new Iterate(y);
    estimate = new NormEstimate(x, y);
  }

  /** Returns the estimate of the equilibrated ‖K‖. */
  double norm() {
    return norm;
  }

  /** Returns the ratio of y's scale to x's. */
  double weight() {
    return weight;
  }

  /** Returns the ratio of a move in x to its gradient. */
  double stepX() {
    return primal.prox.length();
  }

  double stepY() {
    return dual.prox.length();
  }

  long steps() {
    return steps;
  }

  /** Returns whether the last step moved the pair by no more than rounding. */
  boolean isResting() {
    return resting;
  }

  @Override
  public void step(SolverRun view) {
    if (steps == 0) {
      prepare();
    } else if (restartDue) {
      reweigh();
      lengthenStep();
      restart();
    }
    while (!round()) {
      if (step * norm < Vectors.EPSILON) {
        throw Stop.nonFinite("a step of PDHG").signal();
      }
      caution *= step * norm > MARGIN ? Math.sqrt(Math.sqrt(BACKTRACK)) : 1;
      step = Math.min(BACKTRACK * step, Math.sqrt(step * stableStep));
      restart();
    }
    stableStep = step;
    primal.publish(norm * y.norm(dual.next));
    dual.publish(norm * x.norm(primal.next));
    multiply();
    double value = constant + Vectors.dot(y.point, y.product) + x.ownCost() - y.ownCost();
    run.accept(x.point, y.point, value, stepX());
  }

  private void multiply() {
    x.multiply(y.point, x.product);
    y.multiply(x.point, y.product);
  }

  private void prepare() {
    Equilibration.apply(x, y, !(x.term.equals(run.p) && y.term.equals(run.q)));
    norm = estimate.global();
    if (!Double.isFinite(norm)) {
      throw Stop.nonFinite("the norm of the coupling").signal();
    }
    norm = norm > 0 ? norm : 1;
    step = MARGIN / norm;
    stableStep = step;
    multiply();
    weight = InitialWeight.of(x, y, norm);
    restart();
  }

  /** Anchors both players at their points. */
  private void restart() {
    primal.restart(step / weight);
    dual.restart(step * weight);
    epoch = 0;
  }

  /** Moves the primal weight halfway, in logarithms, to the ratio of the distances travelled. */
  private void reweigh() {
    double movedX = primal.travelled();
    double movedY = dual.travelled();
    if (movedX > 0 || movedY > 0) {
      double change = Math.sqrt(movedY / movedX / weight);
      weight *= Math.max(1 / MOST_REWEIGHTING, Math.min(MOST_REWEIGHTING, change));
    }
  }

  private void lengthenStep() {
    if (steps < nextEstimate) {
      return;
    }
    double before = step;
    double local = caution / estimate.local(primal.prox, dual.prox);
    double least = Math.min(step, MARGIN / norm);
    // With no curvature and no face to move in, nothing says that a longer step is safe.
    if (local < least / Vectors.EPSILON) {
      step = Math.max(least, Math.min(local, MOST_GROWTH * step));
    }
    nextEstimate = step > SETTLED * before ? 0 : 3 * steps;
  }

  /** Takes some steps, and returns whether they were stable. */
  private boolean round() {
    long count = Math.max(SHORTEST_ROUND, Math.min(LONGEST_ROUND, Math.min(epoch, steps / 8)));
    double residual = 0;
    for (int k = 1; k <= count; k++) {
      run.checkpoint();
      primal.step(dual.current);
      primal.reflect();
      dual.step(primal.reflected);
      run.oracle.countPrimalDualStep();
      if (epoch == 0 || k == count) {
        residual = residual();
      }
      if (epoch == 0) {
        anchorResidual = residual;
        lastResidual = residual;
      }
      steps++;
      epoch++;
      primal.average((double) epoch / (double) (epoch + 1));
      dual.average((double) epoch / (double) (epoch + 1));
    }
    restartDue =
        residual <= SUFFICIENT_DECAY * anchorResidual
            || (residual <= NECESSARY_DECAY * anchorResidual && residual > lastResidual)
            || (double) epoch >= LONGEST_EPOCH * (double) steps;
    lastResidual = residual;
    return resting || residual <= UNSTABLE * anchorResidual;
  }

  /**
   * Returns the length of {@code T(z) - z} in the norm in which T is firmly nonexpansive. It is NaN
   * if the step is so long that this is no norm.
   */
  private double residual() {
    double movedX = primal.measureMove();
    double movedY = dual.measureMove();
    resting =
        movedX <= NOISE * x.norm(primal.next)
            && movedY <= NOISE * y.norm(dual.next)
            && Double.isFinite(movedX + movedY);
    x.multiply(dual.move, primal.reflected);
    double cross = Vectors.dot(primal.move, primal.reflected);
    double squared = movedX / stepX() * movedX + movedY / stepY() * movedY - 2 * cross;
    return Double.isFinite(squared) ? Math.sqrt(squared) : Double.NaN;
  }

  /** One player's share of z, which need not be feasible, and of T(z), which is. */
  private static final class Iterate {
    final Player player;
    final ProximalStep prox;
    final double[] anchor;
    final double[] current;
    final double[] next;
    final double[] move;
    final double[] reflected;

    Iterate(Player player) {
      this.player = player;
      prox = new ProximalStep(player);
      anchor = new double[player.size];
      current = new double[player.size];
      next = new double[player.size];
      move = new double[player.size];
      reflected = new double[player.sign > 0 ? player.size : 0];
    }

    void restart(double length) {
      prox.setLength(length);
      Vectors.copy(player.point, anchor);
      Vectors.copy(player.point, current);
    }

    void step(double[] other) {
      player.multiply(other, next);
      prox.take(current, next, next);
    }

    void reflect() {
      for (int i = 0; i < next.length; i++) {
        reflected[i] = 2 * next[i] - current[i];
      }
    }

    void average(double share) {
      for (int i = 0; i < next.length; i++) {
        current[i] = anchor[i] + share * (2 * next[i] - current[i] - anchor[i]);
      }
    }

    /**
     * Makes T(z) the player's point. One that is all rounding of its step becomes 0, as no gap
     * would ever be small beside a value that tends to 0 with it.
     *
     * @param pull the length of the terms that the other player adds to the gradient
     */
    void publish(double pull) {
      boolean vanishes = true;
      for (int i = 0; vanishes && i < next.length; i++) {
        double terms = Math.abs(player.linear[i]) + pull * Math.sqrt(player.metric[i]);
        vanishes = Math.abs(next[i]) <= NOISE * prox.gain(i) * terms;
      }
      if (vanishes) {
        Arrays.fill(player.point, 0);
      }
      if (!vanishes || !Double.isFinite(player.term.value(player.point))) {
        Vectors.copy(next, player.point);
      }
    }

    double measureMove() {
      Vectors.addScaled(next, -1, current, move);
      return player.norm(move);
    }

    /** Returns the distance from the anchor to the player's point, or 0 if it is only rounding. */
    double travelled() {
      double distance = player.distance(player.point, anchor);
      return distance > NOISE * player.norm(anchor) ? distance : 0;
    }
  }
}
