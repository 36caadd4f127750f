package org.minimax4j.solver.internal.rowwise;

import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.BlockProximable;
import org.minimax4j.solver.internal.structure.RowSplit;

/**
 * Proximal gradient ascent in every row at once. A pass is one prox and one evaluation. In it each
 * row tries its own Barzilai–Borwein step, and keeps the new point only if that is no worse.
 */
final class RowAscent {
  /** The factor on a step that met no downward curvature. */
  private static final double GROWTH = 8;

  /** The least and the most of a rejected step that is left. */
  private static final double LEAST_LEFT = 0.1;

  private static final double MOST_LEFT = 0.5;

  /** The longest move in extents of the row; it takes small slopes to the corner of a box too. */
  private static final double LONGEST = 100;

  /** Steps collapse on a kink. At a new x they grow by this, and to at least so many extents. */
  private static final double REVIVAL = 4;

  private static final double SHORTEST = 1e-6;

  /** Keeps a step size and its inverse finite where the slope vanishes. */
  private static final double LARGEST_STEP = 1e100;

  private final RowIndex index;
  private final RowSplit.Evaluator evaluator;
  private final BlockProximable q;
  private final double[] extent;
  private final Runnable onPass;
  private final Climbers trial;
  private final double[] metric;

  /** Takes the typical distance between two points of each row, and what to run at each pass. */
  RowAscent(
      RowIndex index,
      RowSplit.Evaluator evaluator,
      BlockProximable q,
      double[] extent,
      Runnable onPass) {
    this.index = index;
    this.evaluator = evaluator;
    this.q = q;
    this.extent = extent;
    this.onPass = onPass;
    trial = new Climbers(index);
    metric = new double[index.at.length];
  }

  /** Evaluates points that are new, or at a new x, and makes their steps fit to climb. */
  void arrive(Climbers climbers) {
    evaluate(climbers);
    for (int row = 0; row < index.rows; row++) {
      double across = stepAcross(climbers, row, extent[row]);
      double step = climbers.step[row];
      climbers.step[row] = step == 0 ? across : Math.max(REVIVAL * step, SHORTEST * across);
    }
  }

  private void evaluate(Climbers climbers) {
    onPass.run();
    evaluator.evaluate(climbers.y, climbers.payoff, climbers.gradient);
    for (int row = 0; row < index.rows; row++) {
      if (Double.isNaN(climbers.payoff[row])) {
        climbers.payoff[row] = Double.NEGATIVE_INFINITY;
      }
    }
    double[] gradient = climbers.gradient;
    for (int i = 0; i < gradient.length; i++) {
      if (!Double.isFinite(gradient[i])) {
        gradient[i] = 0;
      }
    }
  }

  /** Returns the step size at which a row's gradient moves it by a length. */
  private double stepAcross(Climbers climbers, int row, double length) {
    double step = length / Math.sqrt(index.squares(climbers.gradient, row));
    return step < LARGEST_STEP ? step : LARGEST_STEP;
  }

  /** Climbs until a pass promises at most {@code gain} in all; returns whether one did. */
  boolean climb(Climbers climbers, int mostPasses, double gain) {
    for (int pass = 0; pass < mostPasses; pass++) {
      if (propose(climbers) <= gain) {
        return true;
      }
      evaluate(trial);
      for (int row = 0; row < index.rows; row++) {
        judge(climbers, row);
      }
    }
    return false;
  }

  /** Places the trial points, and returns the gain that they promise beyond rounding. */
  private double propose(Climbers from) {
    for (int row = 0; row < index.rows; row++) {
      double size = Math.max(extent[row], Math.sqrt(index.squares(from.y, row)));
      double longest = stepAcross(from, row, LONGEST * size);
      double step = Math.max(1 / LARGEST_STEP, Math.min(from.step[row], longest));
      double weight = 1 / step;
      from.step[row] = step;
      for (int k = index.start[row]; k < index.start[row + 1]; k++) {
        int i = index.at[k];
        trial.y[i] = from.y[i] + step * from.gradient[i];
        metric[i] = weight;
      }
    }
    q.scaledProx(trial.y, 1, metric);
    double promise = 0;
    for (int row = 0; row < index.rows; row++) {
      double slope = 0;
      double squares = 0;
      for (int k = index.start[row]; k < index.start[row + 1]; k++) {
        int i = index.at[k];
        double move = trial.y[i] - from.y[i];
        slope += move * from.gradient[i];
        squares += move * move;
      }
      double own = Math.max(Math.abs(slope), squares / from.step[row]);
      promise += own > Vectors.EPSILON * Math.abs(from.payoff[row]) ? own : 0;
    }
    return promise;
  }

  private void judge(Climbers from, int row) {
    double squares = 0;
    double slope = 0;
    double bend = 0;
    for (int k = index.start[row]; k < index.start[row + 1]; k++) {
      int i = index.at[k];
      double move = trial.y[i] - from.y[i];
      squares += move * move;
      slope += move * from.gradient[i];
      bend += move * (from.gradient[i] - trial.gradient[i]);
    }
    double step = from.step[row];
    if (squares == 0) {
      from.step[row] = GROWTH * step;
    } else if (trial.payoff[row] > from.payoff[row]) {
      trial.step[row] = bend > 0 ? squares / bend : GROWTH * step;
      from.take(trial, row);
    } else {
      // A step that the boundary cut short counts only as far as it went.
      double taken = slope > 0 ? Math.min(step, squares / slope) : step;
      double secant = bend > 0 ? squares / bend : 0;
      from.step[row] = Math.max(LEAST_LEFT * taken, Math.min(MOST_LEFT * taken, secant));
    }
  }
}
