package org.minimax4j.solver.internal.descent;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.descent.Witnesses.Witness;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.metric.Metric;

/**
 * Products with the Hessian of {@code Σ w_j f(·, y_j)}, as differences of gradients. If the best
 * response moves smoothly with x, its share of the curvature is included.
 */
final class GradientDifferences {
  /** The length of the trial probe, as a share of a step that brings a large fall. */
  private static final double PILOT = 1e-5;

  /** A smooth response to two opposite probes cancels but for this share. */
  private static final double ASYMMETRY = 0.05;

  /** A product with less than this share of the expected curvature is taken again, so often. */
  private static final double FLATTER = 1e-2;

  private static final int MOST_STRETCHES = 3;

  private final BundleDescent descent;
  private final Run run;
  private final InnerProblem there;
  private final double[] gradient;
  private final double[] response;
  private final double[] point;
  private final double[] y;
  private final boolean responds;

  /** What the leader's gradient lacks at x itself, as its ascent was cut short. */
  private final double[] lag;

  GradientDifferences(BundleDescent descent) {
    this.descent = descent;
    run = descent.run;
    there = descent.trials.problem();
    gradient = new double[run.x.length];
    response = gradient.clone();
    point = gradient.clone();
    y = run.y.clone();
    lag = new double[y.length == 0 ? 0 : gradient.length];
    if (y.length > 0) {
      there.moveTo(run.x);
      Vectors.copy(descent.leader().gradient, gradient);
      if (respond()) {
        Vectors.copy(response, lag);
      }
    }
    responds = y.length > 0 && (descent.isSmooth() || respondsSmoothly());
  }

  private boolean respondsSmoothly() {
    SplittableRandom random = new SplittableRandom(0);
    double[] direction = new double[run.x.length];
    double length = PILOT * Math.sqrt(descent.criteria.largeFall() / direction.length);
    for (int i = 0; i < direction.length; i++) {
      boolean held = descent.model.metric().isHeld(i);
      direction[i] = held ? 0 : random.nextGaussian() * length / Math.sqrt(descent.curvature(i));
    }
    double[][] responses = new double[2][];
    for (int side = 0; side < 2; side++) {
      Vectors.addScaled(run.x, 2 * side - 1, direction, point);
      descent.p.project(point);
      there.moveTo(point);
      if (!there.gradientX(descent.leader().point(), gradient) || !respond()) {
        return false;
      }
      responses[side] = response.clone();
      Vectors.multiply(responses[side], direction, responses[side]);
    }
    Vectors.scale(-1, responses[0], responses[0]);
    return Vectors.distance(responses[0], responses[1]) < ASYMMETRY * Vectors.norm(responses[1]);
  }

  /** Writes what the leader's move adds to its gradient, which is in {@link #gradient}. */
  private boolean respond() {
    Vectors.copy(descent.leader().point(), y);
    // With one hill, the problem's own maximiser stays on it, and is not put off by y's units.
    double payoff = descent.isSmooth() ? there.maximize(y, 0) : there.ascend(y);
    boolean finite = Double.isFinite(payoff) && there.gradientX(y, response);
    Vectors.addScaled(response, -1, gradient, response);
    Vectors.addScaled(response, -1, lag, response);
    return finite;
  }

  /**
   * Returns the length, in a metric that matches the Hessian, at which a difference is best: the
   * geometric mean of the gradients' rounding and of the distance over which they change.
   */
  double bestLength(double size) {
    double natural = descent.criteria.naturalLength();
    double rounding = Vectors.EPSILON * (size + Math.sqrt(descent.criteria.largeFall()));
    double length = Math.max(Math.sqrt(rounding * natural), 1e3 * rounding);
    // Near a start at 0, Ψ has not varied yet, and the ascent's error would drown the probe.
    boolean atStart = descent.isSmooth() && descent.stiffest() == 0;
    double reach = atStart ? Math.sqrt(descent.criteria.largeFall()) : natural;
    return responds ? Math.max(length, PILOT * reach) : length;
  }

  /**
   * Writes the Hessian, with the witnesses' covariance, times a direction, and returns whether that
   * is finite. The difference grows while the direction proves far flatter than the metric says.
   */
  boolean product(double[] direction, Metric metric, double bestLength, double[] out) {
    double energy = metric.squaredNorm(direction);
    for (int k = 0; k <= MOST_STRETCHES; k++) {
      double length = bestLength / Math.sqrt(energy);
      Vectors.addScaled(run.x, length, direction, point);
      if (!Vectors.isFinite(point)
          || (k > 0 && descent.p.isSeparable() && !descent.p.isFeasible(point))) {
        return k > 0;
      }
      descent.p.project(point);
      if (!to(point, out)) {
        return false;
      }
      Vectors.scale(1 / length, out, out);
      addCovariance(direction, out);
      double met = Math.abs(Vectors.dot(direction, out));
      if (met > FLATTER * energy) {
        break;
      }
      energy = Math.max(met, FLATTER * FLATTER * energy);
    }
    return true;
  }

  private void addCovariance(double[] direction, double[] out) {
    for (Witness witness : descent.witnesses.active) {
      if (witness.weight > 0 && witness.weight < 1) {
        Vectors.addScaled(witness.gradient, -1, descent.model.gradient, point);
        double along = Vectors.dot(point, direction) / descent.criteria.largeFall();
        Vectors.addScaled(out, witness.weight * along, point, out);
      }
    }
  }

  /** Writes the change of the gradient from x to a point; returns whether it is finite. */
  boolean to(double[] other, double[] out) {
    run.checkpoint();
    there.moveTo(other);
    Arrays.fill(out, 0);
    for (Witness witness : descent.witnesses.active) {
      boolean leads = responds && witness == descent.leader();
      if (witness.y == null || (witness.weight == 0 && !leads)) {
        continue;
      }
      if (!there.gradientX(witness.y, gradient) || (leads && !respond())) {
        return false;
      }
      for (int i = 0; i < out.length; i++) {
        out[i] += witness.weight * (gradient[i] - witness.gradient[i]) + (leads ? response[i] : 0);
      }
    }
    return Vectors.isFinite(out);
  }
}
