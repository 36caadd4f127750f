package org.minimax4j.properties.internal.rescaled;

import java.util.Arrays;
import java.util.Random;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Terms;
import org.minimax4j.dsl.Variable;

/** A convex function of the residual r. Saved files hold the positions, so only append. */
public enum Loss {
  /** ||r||²/2, which is 0 at the answer. */
  EXACT_FIT,
  /** ||r||²/2. */
  LEAST_SQUARES,
  /** Σ log(1 + exp r). */
  LOGISTIC,
  /** log Σ exp r. */
  LOG_SUM_EXP,
  /** Huber's loss, as the maximum of y·r - ||y||²/2 over a box. */
  SADDLE,
  /** Σ |r|, as the maximum of y·r over a box. */
  DEVIATIONS,
  /** max r, as the maximum of y·r over a simplex, with one unit for all of y. */
  MAXIMUM,
  /** The same with a unit for each entry of y, which tilts the simplex. */
  TILTED_MAXIMUM;

  boolean hasY() {
    return compareTo(SADDLE) >= 0;
  }

  /**
   * Draws the residual at the answer and a subgradient there. A piecewise linear loss gets enough
   * ties to hold all n variables, so that rounding its data cannot make it unbounded.
   */
  void draw(Random random, int n, double[] residual, double[] slope) {
    for (int k = 0; k < residual.length; k++) {
      double r = this == EXACT_FIT ? 0 : Math.copySign(0.1, k % 2 - 0.5) + random.nextGaussian();
      double share = 0.1 + 0.8 * random.nextDouble();
      residual[k] =
          switch (this) {
            case DEVIATIONS -> k < n ? 0 : r;
            case MAXIMUM, TILTED_MAXIMUM -> k <= n ? 1 : 1 - share;
            case SADDLE -> k < n ? 2 * share - 1 : r;
            default -> r;
          };
      slope[k] =
          switch (this) {
            case EXACT_FIT, LEAST_SQUARES -> r;
            case LOGISTIC -> 1 / (1 + StrictMath.exp(-r));
            case LOG_SUM_EXP -> StrictMath.exp(r);
            case SADDLE -> Math.max(-1, Math.min(1, residual[k]));
            case DEVIATIONS -> k < n ? 2 * share - 1 : Math.signum(r);
            case MAXIMUM, TILTED_MAXIMUM -> k <= n ? share : 0;
          };
    }
    if (this == LOG_SUM_EXP || this == MAXIMUM || this == TILTED_MAXIMUM) {
      double total = Arrays.stream(slope).sum();
      Arrays.setAll(slope, k -> slope[k] / total);
    }
  }

  double value(double[] residual) {
    double top = Arrays.stream(residual).max().orElseThrow();
    var r = Arrays.stream(residual);
    return switch (this) {
      case EXACT_FIT, LEAST_SQUARES -> r.map(t -> t * t / 2).sum();
      case LOGISTIC -> r.map(t -> Math.max(t, 0) + Math.log1p(Math.exp(-Math.abs(t)))).sum();
      case LOG_SUM_EXP -> top + Math.log(r.map(t -> Math.exp(t - top)).sum());
      case SADDLE -> r.map(Math::abs).map(t -> t <= 1 ? t * t / 2 : t - 0.5).sum();
      case DEVIATIONS -> r.map(Math::abs).sum();
      case MAXIMUM, TILTED_MAXIMUM -> top;
    };
  }

  /** Bounds how far the value moves when no entry of the residual moves by more than the error. */
  double change(double[] residual, double error) {
    return switch (this) {
      case EXACT_FIT, LEAST_SQUARES ->
          Arrays.stream(residual).map(t -> (Math.abs(t) + error) * error).sum();
      case LOGISTIC, SADDLE, DEVIATIONS -> residual.length * error;
      case LOG_SUM_EXP, MAXIMUM, TILTED_MAXIMUM -> error;
    };
  }

  /** Returns the term, for a residual whose rows are already divided by the units of y. */
  Expression term(Expression residual, Variable y, double[] units) {
    return switch (this) {
      case EXACT_FIT, LEAST_SQUARES -> Terms.squaredNorm(residual).times(0.5);
      case LOGISTIC -> Terms.sum(Terms.softplus(residual));
      case LOG_SUM_EXP -> Terms.logSumExp(residual);
      case SADDLE -> Terms.dot(y, residual).minus(Terms.squaredNorm(y.dividedBy(units)).times(0.5));
      case DEVIATIONS, MAXIMUM, TILTED_MAXIMUM -> Terms.dot(y, residual);
    };
  }

  Constraint[] sets(Variable y, double[] units) {
    return switch (this) {
      case SADDLE, DEVIATIONS ->
          new Constraint[] {Terms.box(y, Arrays.stream(units).map(s -> -s).toArray(), units)};
      case MAXIMUM -> new Constraint[] {Terms.simplex(y, units[0])};
      case TILTED_MAXIMUM ->
          new Constraint[] {
            Terms.nonnegative(y),
            Terms.hyperplane(y, Arrays.stream(units).map(s -> 1 / s).toArray(), 1)
          };
      default -> new Constraint[0];
    };
  }
}
