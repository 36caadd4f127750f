package org.minimax4j.properties.internal.cases;

import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.SolverParameters;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.solver.InexactProximalGradient;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.ProximalGradient;

/** Rebuilds solver parameters from a case's inputs, and the library's solvers from those. */
public final class SolverSettings {
  /** Any positive number bounds a smaller constant, and the formulas divide by L_f. */
  private static final double LEAST_LIPSCHITZ = 0.01;

  private SolverSettings() {}

  static InputSpace withLineSearch(InputSpace space) {
    return space.scale("maxStep", 0.02, 50).real("shrink", 0.1, 0.95);
  }

  static InputSpace withInner(InputSpace space) {
    return withLineSearch(space).scale("stepTolerance", 1e-9, 1);
  }

  public static InputSpace withOuter(InputSpace space) {
    return withLineSearch(space)
        .scale("gamma", 0.01, 100)
        .scale("sigma", 0.1, 1.5)
        .scale("epsilon", 0.01, 0.36);
  }

  /** Returns the family's true constants. An input that the case lacks is 1, and is not read. */
  public static SolverParameters parameters(Family family, Inputs in, int iterations) {
    boolean outer = in.names().contains("gamma");
    return new SolverParameters(
        Math.max(LEAST_LIPSCHITZ, family.lipschitz().value()),
        outer ? family.smoothness().value() : family.inner().smoothness(),
        family.inner().constant(),
        family.inner().theta(),
        outer ? Families.gamma(family, in) : 1,
        outer ? in.number("sigma") : 1,
        outer ? in.number("epsilon") : 1,
        in.number("maxStep"),
        in.number("shrink"),
        in.names().contains("stepTolerance") ? in.number("stepTolerance") : 1,
        iterations);
  }

  public static ProximalGradient algorithmOne(SolverParameters p, Listener listener) {
    return ProximalGradient.builder()
        .maxStep(p.maxStep())
        .shrink(p.shrink())
        .stepTolerance(p.stepTolerance())
        .iterations(p.iterations())
        .listener(listener)
        .build();
  }

  public static InexactProximalGradient algorithmTwo(SolverParameters p, Listener listener) {
    return InexactProximalGradient.builder()
        .lipschitz(p.lipschitz())
        .smoothness(p.smoothness())
        .kl(p.constant(), p.theta())
        .levelSet(p.gamma(), p.sigma())
        .epsilon(p.epsilon())
        .maxStep(p.maxStep())
        .shrink(p.shrink())
        .iterations(p.iterations())
        .listener(listener)
        .build();
  }
}
