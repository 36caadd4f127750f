package org.minimax4j.properties;

import static org.minimax4j.solver.internal.Vectors.distance;

import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.TrustBall;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Step;

/** Algorithms 1 and 2 as a user would type them from the paper, with at most one slip. */
record PlainAlgorithms(Slip slip, SolverParameters p, Listener listener) {
  static final Counts NO_COUNTS = new Counts(0, 0, 0, 0, 0, 0, 0, 0);

  enum Slip {
    NONE,
    ANY_DECREASE,
    DEMANDS_TOO_MUCH,
    KEEPS_THE_STEP,
    STEP_OFF_BY_1E_6,
    STOPS_EARLY,
    STOPS_LATE,
    RETURNS_THE_PREVIOUS_POINT,
    NO_TRUST_BALL,
    PROJECTS_ON_THE_TRUST_BALL,
    CONSTANT_CURVATURE,
    CONSTANT_TAU,
    NO_INNER_SOLVE
  }

  Result one(MinimaxOracle oracle, double[] x, double[] y) {
    Formula f = Formula.of(oracle.newSlice());
    double[] z =
        descend(
            at -> f.value(at, y),
            at -> f.gradientX(at, y),
            oracle.p(),
            x,
            p.stepTolerance(),
            p.iterations(),
            (at, accepted) -> listener.onStep(Step.of(Step.Kind.TRIAL, 0, at, y, 0, 0, accepted)));
    return Result.of(z, y, 0, Status.ITERATION_LIMIT, Double.POSITIVE_INFINITY, NO_COUNTS);
  }

  /** Reports outer steps only, so its faults must show in the outer laws. */
  Result two(MinimaxOracle oracle, double[] startX, double[] startY) {
    Formula f = Formula.of(oracle.newSlice());
    double level = p.gamma() * Math.pow(p.epsilon(), p.sigma());
    double theta = p.theta();
    double holder = Math.pow(p.smoothness() / p.constant(), 1 / theta) / (1 - theta);
    double gain =
        p.constant() / (p.smoothness() + Math.max(p.smoothness() / p.shrink(), 1 / p.maxStep()));
    double[] x = startX;
    double[] y = startY;
    for (int k = 0; k < p.iterations(); k++) {
      double growth = slip == Slip.CONSTANT_CURVATURE ? 1 : Math.pow(k + 1, 2 * theta - 1);
      double step = 1 / (p.smoothness() + growth * Math.pow(holder, 2 * theta));
      double[] next = outer(oracle.p(), x, f.gradientX(x, y), step, level / (4 * p.lipschitz()));
      double tau =
          gain * Math.min(Math.pow(level / 2, theta), Math.pow(k + 2, -theta / (2 - 2 * theta)));
      y =
          descend(
              at -> -f.value(next, at),
              at -> Points.times(-1, f.gradientY(next, at)),
              oracle.q(),
              y,
              slip == Slip.CONSTANT_TAU ? 1 : tau,
              slip == Slip.NO_INNER_SOLVE ? 0 : Integer.MAX_VALUE,
              (at, accepted) -> {});
      x = next;
      listener.onStep(Step.of(Step.Kind.OUTER, k + 1, x, y, 0, step, true));
    }
    return Result.of(x, y, 0, Status.ITERATION_LIMIT, Double.POSITIVE_INFINITY, NO_COUNTS);
  }

  private double[] outer(Proximable h, double[] x, double[] gradient, double step, double radius) {
    double[] free = Points.prox(h, Points.plus(x, -step, gradient), step);
    return switch (slip) {
      case NO_TRUST_BALL -> free;
      case PROJECTS_ON_THE_TRUST_BALL ->
          Points.between(x, free, Math.min(1, radius / distance(x, free)));
      default -> TrustBall.step(h, x, gradient, step, radius);
    };
  }

  private double[] descend(
      ToDoubleFunction<double[]> g,
      UnaryOperator<double[]> gradient,
      Proximable q,
      double[] start,
      double tau,
      int iterations,
      BiConsumer<double[], Boolean> report) {
    double share = slip == Slip.ANY_DECREASE ? 0 : slip == Slip.DEMANDS_TOO_MUCH ? 0.6 : 0.5;
    double stop = tau * (slip == Slip.STOPS_EARLY ? 2 : slip == Slip.STOPS_LATE ? 0.5 : 1);
    double[] z = start;
    double step = p.maxStep();
    for (int k = 0; k < iterations; k++) {
      step = slip == Slip.KEEPS_THE_STEP ? step : p.maxStep();
      double before = g.applyAsDouble(z) + q.value(z);
      double[] trial;
      boolean accepted;
      do {
        double used = slip == Slip.STEP_OFF_BY_1E_6 ? step * (1 + 1e-6) : step;
        trial = Points.prox(q, Points.plus(z, -used, gradient.apply(z)), used);
        double after = g.applyAsDouble(trial) + q.value(trial);
        // A step of at most 1/L passes by Theorem 2, whatever rounding says.
        boolean certain = slip != Slip.DEMANDS_TOO_MUCH && step * p.smoothness() <= 1;
        accepted = certain || after + share * Math.pow(distance(trial, z), 2) / step <= before;
        report.accept(trial, accepted);
        step *= accepted ? 1 : p.shrink();
      } while (!accepted);
      if (distance(trial, z) <= stop) {
        return slip == Slip.RETURNS_THE_PREVIOUS_POINT ? z : trial;
      }
      z = trial;
    }
    return z;
  }
}
