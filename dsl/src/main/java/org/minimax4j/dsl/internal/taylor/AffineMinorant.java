package org.minimax4j.dsl.internal.taylor;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import org.minimax4j.solver.internal.Vectors;

/**
 * An affine function below a Taylor model's function, for all variables and symbols in [-1, 1].
 *
 * <p>Adding {@code α (t_i² - 1)}, which is never positive, makes the quadratic convex, and then its
 * tangent at any point is below it. This is the αBB relaxation of Adjiman, Dallwig, Floudas and
 * Neumaier (1998). Belongs to one thread.
 */
public final class AffineMinorant {
  private static final int SWEEPS = 12;

  /** Shares of the shift that Gershgorin's discs ask for, to try first. */
  private static final double[] SHARES = {0, 0.125, 0.25, 0.5};

  private final int variables;
  private final double[][] form;
  private final double[][] factor;
  private final double[] shifts;
  private final double[] point;
  private double[] slopes;
  private double level;

  /** Makes room for models in so many variables. */
  public AffineMinorant(int variables) {
    this.variables = variables;
    form = new double[variables][variables];
    factor = new double[variables][variables];
    shifts = new double[variables];
    point = new double[variables];
    slopes = new double[variables];
  }

  /** Takes the tangent to {@code sign} times a model, where that is about least. */
  public void atLowest(TaylorModel model, double sign) {
    double shift = convexify(model, sign);
    Arrays.fill(point, 0);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < variables; i++) {
        double slope = sign * model.slope(i) + 2 * Vectors.dot(form[i], point);
        if (slope != 0) {
          point[i] = Math.max(-1, Math.min(1, point[i] - slope / (2 * Math.abs(form[i][i]))));
        }
      }
    }
    touch(model, sign, shift);
  }

  /** Takes the tangent to a model at a point of the box, which may list symbols too. */
  public void at(TaylorModel model, double[] where) {
    double shift = convexify(model, 1);
    System.arraycopy(where, 0, point, 0, variables);
    touch(model, 1, shift);
  }

  /** Returns the value at the centre, or -∞. */
  public double level() {
    return level;
  }

  /** Returns the slopes in the variables and symbols. The next tangent overwrites them. */
  public double[] slopes() {
    return slopes;
  }

  /** Returns a bound below the affine function on the whole box. */
  public double least() {
    double depth = -level;
    for (double slope : slopes) {
      depth = sumUp(depth, Math.abs(slope));
    }
    return -depth;
  }

  private void touch(TaylorModel model, double sign, double shift) {
    slopes = slopes.length == model.width() ? slopes : new double[model.width()];
    double bend = 0;
    for (int i = 0; i < slopes.length; i++) {
      double half = i < variables ? Vectors.dot(form[i], point) : 0;
      slopes[i] = sign * model.slope(i) + 2 * half;
      bend += i < variables ? half * point[i] : 0;
    }
    // This also covers what rounding lets the factorisation take for convex, which is of the
    // order of n² roundings of the form: Higham, "Accuracy and Stability of Numerical Algorithms".
    double count = variables + 2;
    double rounding =
        Vectors.EPSILON
            * (4 * count * count * count * (model.size() - Math.abs(model.constant()) + shift)
                + 4 * Math.abs(model.constant()));
    level = -sumUp(sumUp(bend + shift - sign * model.constant(), rounding), model.error());
    if (!Double.isFinite(level)) {
      level = Double.NEGATIVE_INFINITY;
      Arrays.fill(slopes, 0);
    }
  }

  /** Sets the form to a convex one, and returns the sum of what that added to its diagonal. */
  private double convexify(TaylorModel model, double sign) {
    for (int i = 0; i < variables; i++) {
      double others = 0;
      for (int j = 0; j < variables; j++) {
        form[i][j] = sign * model.product(i, j) / (i == j ? 1 : 2);
        others += i == j ? 0 : Math.abs(form[i][j]);
      }
      shifts[i] = Math.max(0, others - form[i][i]);
    }
    double total = Vectors.sum(shifts);
    double share = 1;
    for (int k = 0; k < SHARES.length && share == 1 && total > 0; k++) {
      share = isDefinite(SHARES[k]) ? SHARES[k] : 1;
    }
    for (int i = 0; i < variables; i++) {
      form[i][i] += share * shifts[i];
    }
    return share * total;
  }

  /** Tries Cholesky's factorisation. */
  private boolean isDefinite(double share) {
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = form[i][j] + (i == j ? share * shifts[i] : 0);
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        if (i == j && !(rest > 0)) {
          return false;
        }
        factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
      }
    }
    return true;
  }
}
