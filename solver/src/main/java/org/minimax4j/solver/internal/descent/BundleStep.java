package org.minimax4j.solver.internal.descent;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.descent.Witnesses.Witness;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.metric.DenseMetric;
import org.minimax4j.solver.internal.metric.Metric;

/**
 * The step {@code z = argmin max_j (<g_j, z - x> - e_j) + ||z - x||²_B/(2t) + p(z)}, by its dual.
 *
 * <p>For weights w on the simplex, z(w) is the metric's step on {@code Σ w_j g_j}, and the dual's
 * gradient is the vector of the models' values at z(w). Newton's method climbs the dual. Any
 * weights give a valid certificate; accuracy only buys progress.
 */
final class BundleStep {
  private static final int MOST_NEWTON_STEPS = 40;
  private static final int MOST_PROBES = 60;

  /** A dense step has errors of its own; so many tries that they spoil end a search. */
  private static final int DENSE_PATIENCE = 4;

  /** The duality gap that is left, as a share of the predicted fall. */
  private static final double ACCURACY = 0.01;

  /** z. */
  final double[] point;

  /** {@code z - x}. */
  final double[] move;

  /** {@code Σ w_j g_j}. */
  final double[] gradient;

  /** {@code Σ w_j e_j}. */
  double error;

  /** The fall of Ψ from x to z by the weighted model. */
  double predicted;

  /** {@code ||z - x||²_B / t}, the part of that fall that the residual accounts for. */
  double decrement;

  /** Whether the metric's step was solved to the end. */
  boolean exact;

  private final Run run;
  private final List<Witness> witnesses;
  private final double[] turn;
  private final double[] probe;
  private final double[] probed;
  private Metric metric;
  private double step;
  private double top;
  private double noise;

  BundleStep(Run run, List<Witness> witnesses, Metric metric) {
    this.run = run;
    this.witnesses = witnesses;
    this.metric = metric;
    point = new double[run.x.length];
    gradient = point.clone();
    move = point.clone();
    turn = point.clone();
    probe = point.clone();
    probed = point.clone();
  }

  Metric metric() {
    return metric;
  }

  void use(Metric other) {
    metric = other;
  }

  /**
   * Starts from the witnesses' weights and updates them; {@code top} is F*(x). A duality gap that
   * is {@code negligible} is left.
   */
  void solve(double step, double top, double penalty, double negligible) {
    this.step = step;
    this.top = top;
    double[] weights = new double[witnesses.size()];
    Arrays.setAll(weights, j -> witnesses.get(j).weight);
    double[] models = new double[weights.length];
    double least = Double.POSITIVE_INFINITY;
    int patience = metric instanceof DenseMetric ? DENSE_PATIENCE : MOST_NEWTON_STEPS;
    for (int i = 0, idle = 0; ; i++) {
      run.checkpoint();
      double gap = evaluate(weights, models, penalty);
      idle = gap < least / 2 ? 0 : idle + 1;
      least = Math.min(least, gap);
      if (!(gap > ACCURACY * predicted + noise + negligible)
          || i == MOST_NEWTON_STEPS
          || idle > patience) {
        return;
      }
      List<double[]> gradients = witnesses.stream().map(witness -> witness.gradient).toList();
      double[][] hessian = metric.sensitivity(gradients, run.x, gradient, step);
      double[] direction = SimplexQuadratic.maximize(hessian, models, weights);
      double length = searchLine(direction, Vectors.dot(direction, models));
      if (length == 0) {
        return;
      }
      Vectors.addScaled(weights, length, direction, weights);
    }
  }

  /**
   * Solves again with each model raised to the value that its witness had at z. This second-order
   * correction (Fletcher, 1982) keeps a long step on a curved kink.
   */
  void correct(double penalty) {
    for (Witness witness : witnesses) {
      double excess = witness.trial - witness.payoff - Vectors.dot(witness.gradient, move);
      witness.correction = Double.isFinite(excess) ? excess : 0;
    }
    solve(step, top, penalty, 0);
    witnesses.forEach(witness -> witness.correction = 0);
  }

  /** Sets everything for these weights, and the models less their mean; returns the duality gap. */
  private double evaluate(double[] weights, double[] models, double penalty) {
    Arrays.setAll(weights, j -> Math.max(0, weights[j]));
    Vectors.scale(1 / Vectors.sum(weights), weights, weights);
    Arrays.fill(gradient, 0);
    error = 0;
    for (int j = 0; j < weights.length; j++) {
      Witness witness = witnesses.get(j);
      witness.weight = weights[j];
      if (weights[j] > 0) {
        Vectors.addScaled(gradient, weights[j], witness.gradient, gradient);
        error += weights[j] * (top - witness.payoff);
      }
    }
    exact = metric.step(run.x, gradient, step, point);
    Vectors.addScaled(point, -1, run.x, move);
    decrement = metric.squaredNorm(move) / step;
    // The prox's optimality guarantees the second figure, which rounding cannot turn negative.
    predicted =
        Math.max(penalty - run.p.value(point) - Vectors.dot(gradient, move), decrement) + error;
    return weights.length == 1 ? 0 : gap(weights, models);
  }

  private double gap(double[] weights, double[] models) {
    double[] diagonal = metric.diagonal();
    noise = 0;
    for (int j = 0; j < models.length; j++) {
      Witness witness = witnesses.get(j);
      double[] slope = witness.gradient;
      models[j] = Vectors.dot(slope, move) - (top - witness.payoff) + witness.correction;
      for (int i = 0; weights[j] > 0 && i < slope.length; i++) {
        double size = Math.abs(run.x[i]) + step / diagonal[i] * Math.abs(slope[i]);
        noise += move[i] == 0 ? 0 : Vectors.EPSILON * weights[j] * Math.abs(slope[i]) * size;
      }
    }
    double mean = Vectors.dot(weights, models);
    double gap = 0;
    for (int j = 0; j < models.length; j++) {
      models[j] -= mean;
      gap = Math.max(gap, models[j]);
    }
    return gap;
  }

  /**
   * Returns how far to go, up to 1, so that the dual still rises but has lost most of its slope.
   */
  private double searchLine(double[] direction, double slope) {
    if (!(slope > 0)) {
      return 0;
    }
    Arrays.fill(turn, 0);
    for (int j = 0; j < direction.length; j++) {
      Vectors.addScaled(turn, direction[j], witnesses.get(j).gradient, turn);
    }
    double low = 0;
    double high = 1;
    double atLow = slope;
    double atHigh = 0;
    double t = 1;
    int inexact = 0;
    for (int i = 0; i < MOST_PROBES && high - low > 1e-6 * high; i++) {
      run.checkpoint();
      Vectors.addScaled(gradient, t, turn, probe);
      if (!metric.step(run.x, probe, step, probed) && ++inexact == DENSE_PATIENCE) {
        break;
      }
      Vectors.addScaled(probed, -1, point, probed);
      double at = slope + Vectors.dot(turn, probed);
      if (at >= -1e-4 * slope && (t == 1 || at <= 0.25 * slope)) {
        return t;
      }
      if (at > 0) {
        low = t;
        atLow = at;
      } else {
        high = t;
        atHigh = at;
      }
      double share = i % 2 == 0 ? (atLow - 0.05 * slope) / (atLow - atHigh) : 0.5;
      t = low + (share > 0 && share < 1 ? share : 0.5) * (high - low);
    }
    return low;
  }

  /** Returns {@code Σ w_j (g_ji - g_i)²}: how much the witnesses disagree on a coordinate. */
  double variance(int coordinate) {
    double sum = 0;
    for (Witness witness : witnesses) {
      double deviation = witness.gradient[coordinate] - gradient[coordinate];
      sum += witness.weight * deviation * deviation;
    }
    return sum;
  }
}
