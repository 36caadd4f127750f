package org.minimax4j.solver.internal.descent;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.metric.Cholesky;
import org.minimax4j.solver.internal.metric.DenseMetric;
import org.minimax4j.solver.internal.structure.PiecewiseQuadraticOracle;

/**
 * Newton's steps on a piecewise quadratic f, with Marquardt's ridge and a line search to the
 * minimum. A quasi-Newton metric has to learn the curvature anew on each piece, and this does not.
 * Inside the method of multipliers it is SSNAL (Li, Sun and Toh, 2018).
 */
public final class SemismoothNewton {
  /** The range of the ridge, as a share of each coordinate's curvature. */
  private static final double LEAST_RIDGE = 1e-10;

  private static final double MOST_RIDGE = 1e-2;

  /** The search ends once the slope is within this share of the first. */
  private static final double FLAT = 0.05;

  private static final int MOST_PROBES = 30;

  /** A fall within this many roundings of Ψ is left to the descent, which can judge it. */
  private static final double LEAST_FALL = 1e3;

  private final BundleDescent descent;
  private final PiecewiseQuadraticOracle oracle;
  private final double[] x;

  /** The square root of each coordinate's latest positive curvature. */
  private final double[] roots;

  private double ridge = 1e-4;

  /** Whether the longest step met no curvature. The descent's own steps can grow without limit. */
  private boolean unbent;

  public SemismoothNewton(BundleDescent descent, PiecewiseQuadraticOracle oracle) {
    this.descent = descent;
    this.oracle = oracle;
    x = descent.run.x;
    roots = new double[x.length];
  }

  /** Makes a Newton step the descent's next trial, and returns whether there was one to take. */
  public boolean propose() {
    double least = LEAST_FALL * descent.criteria.noise();
    if (unbent
        || !(descent.model.metric() instanceof DenseMetric)
        || descent.promisedFall() <= least) {
      return false;
    }
    double[][] hessian = oracle.hessian(x).orElse(null);
    if (hessian == null) {
      return false;
    }
    descent.use(metric(hessian));
    BundleStep model = descent.model;
    if (!(model.predicted > least)) {
      return false;
    }
    DoubleUnaryOperator change = oracle.slopeChange(x, model.move);
    unbent = ridge == LEAST_RIDGE && change.applyAsDouble(1) < FLAT * model.predicted;
    double length = search(change, model.predicted);
    ridge *= length > 0.5 ? 0.1 : length < 0.1 ? 10 : 1;
    ridge = Math.max(LEAST_RIDGE, Math.min(MOST_RIDGE, ridge));
    double[] point = model.point.clone();
    if (length < 1) {
      Vectors.addScaled(x, length, model.move, point);
      descent.p.project(point);
    }
    descent.propose(point);
    return true;
  }

  private DenseMetric metric(double[][] hessian) {
    int n = x.length;
    for (int i = 0; i < n; i++) {
      double known = roots[i] > 0 ? roots[i] : Math.sqrt(descent.curvature(i));
      roots[i] = hessian[i][i] > Vectors.EPSILON * known * known ? Math.sqrt(hessian[i][i]) : known;
    }
    double[] inverses = Arrays.stream(roots).map(root -> 1 / root).toArray();
    for (int i = 0; i < n; i++) {
      Vectors.multiply(hessian[i], inverses, hessian[i]);
      Vectors.scale(inverses[i], hessian[i], hessian[i]);
    }
    double[][] lower = Cholesky.withRidge(hessian, ridge);
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < n; k++) {
        hessian[i][k] = lower[k][i] * roots[k];
      }
    }
    return new DenseMetric(descent.p, hessian);
  }

  /**
   * Finds where the slope, which starts at minus the fall, comes to 0, by the Illinois method. It
   * takes p along its chord, which lies above it.
   */
  private static double search(DoubleUnaryOperator change, double fall) {
    double low = 0;
    double atLow = -fall;
    double high = 1;
    double atHigh = change.applyAsDouble(1) - fall;
    double length = 1;
    double at = Math.max(0, atHigh);
    for (int k = 0; k < MOST_PROBES && Math.abs(at) > FLAT * fall; k++) {
      boolean wasPast = at > 0;
      length = low + (high - low) * atLow / (atLow - atHigh);
      at = change.applyAsDouble(length) - fall;
      if (at > 0) {
        high = length;
        atHigh = at;
        atLow /= wasPast ? 2 : 1;
      } else {
        low = length;
        atLow = at;
        atHigh /= wasPast ? 1 : 4;
      }
    }
    return length;
  }
}
