package org.minimax4j.properties;

import java.util.List;
import org.minimax4j.properties.PlainAlgorithms.Slip;

/** Solvers that are wrong on purpose. */
final class BrokenSolvers {
  private static final String[] INNER_ACCURACY = {
    "inner gap", "distance to the maximiser", "inexact gradient"
  };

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
        two(Slip.NO_INNER_SOLVE, INNER_ACCURACY));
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
}
