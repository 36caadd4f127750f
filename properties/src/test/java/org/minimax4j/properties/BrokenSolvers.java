package org.minimax4j.properties;

import java.util.List;
import org.minimax4j.properties.PlainAlgorithms.Slip;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;

/** Solvers that are wrong on purpose. */
final class BrokenSolvers {
  private static final String[] INNER_ACCURACY = {
    "inner gap", "distance to the maximiser", "inexact gradient"
  };

  private static final MinimaxSolver BUNDLE = ProximalBundle.builder().build();

  private BrokenSolvers() {}

  static List<Fault> all() {
    return List.of(
        one(Slip.ANY_DECREASE, "sufficient decrease"),
        one(Slip.DEMANDS_TOO_MUCH, "rejected trial fails", "step size"),
        one(Slip.KEEPS_THE_STEP, "trial point"),
        one(Slip.STEP_OFF_BY_1E_6, "trial point"),
        one(Slip.STOPS_EARLY, "stop at the first short step"),
        one(Slip.STOPS_LATE, "stop at the first short step"),
        one(Slip.RETURNS_THE_PREVIOUS_POINT, "result is the last iterate"),
        two(Slip.NO_TRUST_BALL, "step within r"),
        two(Slip.PROJECTS_ON_THE_TRUST_BALL, "trust-ball step"),
        two(Slip.CONSTANT_CURVATURE, "trust-ball step"),
        two(Slip.CONSTANT_TAU, INNER_ACCURACY),
        two(Slip.NO_INNER_SOLVE, INNER_ACCURACY),
        any("gives up and says STATIONARY", BrokenSolvers::givesUp, "no direction descends"),
        any(
            "returns the y it was given",
            (o, x, y) -> stationary(o, BUNDLE.solve(o, x, y).x(), y, 0),
            "y is a best response"),
        any(
            "value off by 1e-6",
            (o, x, y) -> restated(o, BUNDLE.solve(o, x, y), 1, 1e-6),
            "value is the objective"),
        any(
            "x outside by 1e-9",
            (o, x, y) -> restated(o, BUNDLE.solve(o, x, y), 1 + 1e-9, 0),
            "feasible result"),
        any("overwrites its start", BrokenSolvers::overwrites, "arguments unchanged"));
  }

  static Claim algorithmOne(Slip slip) {
    return SolverLaws.ofProximalGradient(
        (p, listener) -> new PlainAlgorithms(slip, p, listener)::one);
  }

  static Claim algorithmTwo(Slip slip) {
    return SolverLaws.ofInexactProximalGradient(
        (p, listener) -> new PlainAlgorithms(slip, p, listener)::two);
  }

  private static Fault one(Slip slip, String... laws) {
    return Fault.of("Algorithm 1: " + slip, algorithmOne(slip), laws);
  }

  private static Fault two(Slip slip, String... laws) {
    return Fault.of("Algorithm 2: " + slip, algorithmTwo(slip), laws);
  }

  private static Fault any(String name, MinimaxSolver solver, String... laws) {
    return Fault.of(name, SolverLaws.of(solver, 1e-6), laws);
  }

  private static Result givesUp(MinimaxOracle oracle, double[] x, double[] y) {
    return restated(
        oracle, ProximalBundle.builder().iterations(2).build().solve(oracle, x, y), 1, 0);
  }

  private static Result overwrites(MinimaxOracle oracle, double[] x, double[] y) {
    Result result = BUNDLE.solve(oracle, x, y);
    System.arraycopy(result.x(), 0, x, 0, x.length);
    return result;
  }

  private static Result restated(
      MinimaxOracle oracle, Result result, double stretch, double error) {
    return stationary(oracle, Points.times(stretch, result.x()), result.y(), error);
  }

  private static Result stationary(MinimaxOracle oracle, double[] x, double[] y, double error) {
    double value =
        Formula.of(oracle.newSlice()).value(x, y) + oracle.p().value(x) - oracle.q().value(y);
    return Result.of(x, y, value + error, Status.STATIONARY, 0, PlainAlgorithms.NO_COUNTS);
  }
}
