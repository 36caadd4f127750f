package org.minimax4j.solver.internal.method.pdhg;

import java.util.Arrays;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;

/** Judges the coordinates in which a player is unbounded, where no duality gap is finite. */
final class KktCheck {
  /** The terms of a gradient count as at least this share of those of a typical coordinate. */
  private static final double LEAST_TERMS = 1e-4;

  /** A coordinate is unbounded if it runs off when its gradient changes by this share. */
  private static final double SLACK = 1e-5;

  /** A move that grows by this much when the step grows 16-fold has met no bound. */
  private static final double STILL_GROWING = 8;

  /** The least-squares solve ends when its residual has fallen to this share. */
  private static final double SOLVED = 1e-7;

  private final BestResponse own;
  private final Player player;
  private final Player other;
  private final boolean[] open;
  private final double[] terms;
  private final double[] residual;
  private final double[] image;
  private final double[] correction;
  private final double[] gradient;
  private final double[] direction;
  private boolean escapes;

  KktCheck(BestResponse own, Player other) {
    this.own = own;
    this.other = other;
    player = own.player;
    open = new boolean[player.size];
    terms = new double[player.size];
    residual = new double[player.size];
    image = new double[player.size];
    correction = new double[other.size];
    gradient = new double[other.size];
    direction = new double[other.size];
  }

  /**
   * Returns the largest error of an unbounded coordinate, relative to the terms of its own
   * gradient.
   *
   * @param step the long step
   * @param typical the length that the gradient's terms have together
   * @param vanishing whether the other player may tend to 0, and take those terms with it
   */
  double relativeError(double step, double typical, boolean vanishing) {
    Arrays.fill(open, false);
    for (int i = 0; i < player.size; i++) {
      terms[i] = Math.abs(player.linear[i]) + typical * Math.sqrt(player.metric[i] / player.size);
    }
    markOpen(step, SLACK);
    escapes = markOpen(step, -SLACK);
    if (!escapes) {
      return 0;
    }
    own.find(player.product, step);
    for (int i = 0; i < other.size; i++) {
      direction[i] = Math.abs(other.point[i]);
    }
    player.multiplyMagnitudes(direction, terms);
    double together = vanishing ? typical : Math.min(typical, player.dualNorm(terms));
    double least = LEAST_TERMS * together / Math.sqrt(player.size);
    double error = 0;
    for (int i = 0; i < player.size; i++) {
      residual[i] = open[i] ? own.escape[i] : 0;
      double size = terms[i] + Math.abs(player.linear[i]) + least * Math.sqrt(player.metric[i]);
      error = residual[i] == 0 ? error : Math.max(error, Math.abs(residual[i]) / size);
    }
    return error;
  }

  /**
   * Marks the coordinates that run off once the gradient is shifted; returns whether any is marked.
   */
  private boolean markOpen(double step, double shift) {
    Vectors.addScaled(player.product, shift, terms, image);
    own.find(image, step);
    Vectors.addScaled(own.response, -1, player.point, residual);
    own.find(image, 16 * step);
    boolean any = false;
    for (int i = 0; i < player.size; i++) {
      double move = Math.abs(own.response[i] - player.point[i]);
      double far = 16 * Math.abs(player.point[i]);
      open[i] |= residual[i] != 0 && move > Math.max(STILL_GROWING * Math.abs(residual[i]), far);
      any |= open[i];
    }
    return any;
  }

  /** Returns whether the last check found an unbounded coordinate. */
  boolean escapes() {
    return escapes;
  }

  /**
   * Returns whether a short move of the other player can cancel the errors that were just measured.
   * Between nearly collinear columns it cannot, and a tiny error then hides a large gain far away.
   * The shortest such move comes from CGLS (Hestenes and Stiefel, 1952), whose iterates only grow.
   */
  boolean isCorrectable(double longest, long iterations) {
    if (!escapes) {
      return true;
    }
    for (int i = 0; i < player.size; i++) {
      image[i] = open[i] ? player.terms[i] : 0;
    }
    double noise = 4 * GapTolerance.ROUNDING * player.dualNorm(image);
    double goal = Math.max(noise, SOLVED * player.dualNorm(residual));
    Arrays.fill(correction, 0);
    Arrays.fill(direction, 0);
    double previous = Double.POSITIVE_INFINITY;
    for (long k = 0; k < iterations && player.dualNorm(residual) > goal; k++) {
      Checkpoint.poll();
      player.toMove(1, residual, image);
      other.multiply(image, gradient);
      double steepness = other.dualNorm(gradient);
      other.toMove(1, gradient, gradient);
      Vectors.addScaled(gradient, square(steepness / previous), direction, direction);
      player.multiply(direction, image);
      for (int i = 0; i < player.size; i++) {
        image[i] = open[i] ? image[i] : 0;
      }
      double length = square(steepness / player.dualNorm(image));
      if (!Double.isFinite(length)) {
        return false;
      }
      Vectors.addScaled(correction, length, direction, correction);
      Vectors.addScaled(residual, -length, image, residual);
      if (other.norm(correction) > longest) {
        return false;
      }
      previous = steepness;
    }
    return true;
  }

  private static double square(double t) {
    return t * t;
  }
}
