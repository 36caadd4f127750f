package org.minimax4j.solver.internal.method.bundle;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;

/**
 * The step {@code z = argmin max_j (<g_j, z - x> - e_j) + L/2 ||z - x||² + p(z)}, by its dual.
 *
 * <p>For weights w on the simplex, {@code z(w) = prox_{p/L}(x - Σ w_j g_j / L)}, and the dual's
 * gradient is the vector of the models' values at z(w). Newton's method climbs the dual, with the
 * prox's Jacobian taken by differences, so p needs nothing but its prox. Any weights give a valid
 * certificate; accuracy only buys progress.
 */
final class BundleStep {
  private static final int MOST_NEWTON_STEPS = 40;
  private static final int MOST_PROBES = 60;

  /** The duality gap that is left, as a share of the predicted fall. */
  private static final double ACCURACY = 0.01;

  /** z. */
  final double[] point;

  /** {@code Σ w_j g_j}. */
  final double[] gradient;

  /** {@code Σ w_j e_j}. */
  double error;

  /** {@code Σ w_j ||g_j||}. */
  double steepness;

  /** The fall of Ψ from x to z by the weighted model. */
  double predicted;

  /** {@code ||z - x||}. */
  double length;

  private final Run run;
  private final List<Witnesses.Witness> witnesses;
  private final double[] move;
  private final double[] turn;
  private final double[] probe;
  private final DualCurvature curvature;
  private double step;
  private double top;

  BundleStep(Run run, List<Witnesses.Witness> witnesses) {
    this.run = run;
    this.witnesses = witnesses;
    point = new double[run.x.length];
    gradient = point.clone();
    move = point.clone();
    turn = point.clone();
    probe = point.clone();
    curvature = new DualCurvature(run);
  }

  /** Starts from the witnesses' weights and updates them; {@code top} is F*(x). */
  void solve(double step, double top, double penalty) {
    this.step = step;
    this.top = top;
    double[] weights = witnesses.stream().mapToDouble(witness -> witness.weight).toArray();
    double[] models = new double[weights.length];
    for (int i = 0; ; i++) {
      run.checkpoint();
      double gap = evaluate(weights, models, penalty);
      double noise = 4 * Vectors.EPSILON * steepness * (Vectors.norm(run.x) + step * steepness);
      if (!(gap > ACCURACY * predicted + noise) || i == MOST_NEWTON_STEPS) {
        return;
      }
      double[][] hessian = curvature.of(witnesses, gradient, step, point);
      double[] direction = SimplexQuadratic.maximize(hessian, models, weights);
      double length = searchLine(direction, Vectors.dot(direction, models));
      if (length == 0) {
        return;
      }
      Vectors.addScaled(weights, length, direction, weights);
    }
  }

  /** Sets everything for these weights, and the models less their mean; returns the duality gap. */
  private double evaluate(double[] weights, double[] models, double penalty) {
    Arrays.setAll(weights, j -> Math.max(0, weights[j]));
    Vectors.scale(1 / Vectors.sum(weights), weights, weights);
    Arrays.fill(gradient, 0);
    error = 0;
    steepness = 0;
    for (int j = 0; j < weights.length; j++) {
      Witnesses.Witness witness = witnesses.get(j);
      witness.weight = weights[j];
      if (weights[j] > 0) {
        Vectors.addScaled(gradient, weights[j], witness.gradient, gradient);
        error += weights[j] * (top - witness.payoff);
        steepness += weights[j] * witness.norm;
      }
    }
    Vectors.addScaled(run.x, -step, gradient, point);
    run.oracle.proxP(point, step);
    Vectors.addScaled(point, -1, run.x, move);
    length = Vectors.norm(move);
    Arrays.setAll(
        models,
        j -> Vectors.dot(witnesses.get(j).gradient, move) - (top - witnesses.get(j).payoff));
    double mean = Vectors.dot(weights, models);
    // The prox's optimality guarantees the second figure, which rounding cannot turn negative.
    predicted = Math.max(penalty - run.p.value(point) - mean, length * (length / step) + error);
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
    for (int i = 0; i < MOST_PROBES; i++) {
      Vectors.addScaled(gradient, t, turn, probe);
      Vectors.addScaled(run.x, -step, probe, probe);
      run.oracle.proxP(probe, step);
      Vectors.addScaled(probe, -1, point, probe);
      double at = slope + Vectors.dot(turn, probe);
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
      t = low + share * (high - low);
    }
    return low;
  }
}
