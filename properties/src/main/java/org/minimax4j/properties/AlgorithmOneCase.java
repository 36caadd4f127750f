package org.minimax4j.properties;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.family.InnerMinimization;
import org.minimax4j.properties.internal.numeric.Theorems;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Step;

/** Runs an implementation of Algorithm 1 on a known inner problem, under audit. */
final class AlgorithmOneCase {
  static final InputSpace SPACE = Tuning.withInner(Families.PAIRS);
  static final Law REPORTED = Law.named("result is the last iterate");

  private static final int ITERATIONS = 150;

  /** Which hypothesis of Theorems 2 and 3 is dropped on purpose. */
  enum Liberty {
    NONE,
    ANY_START,
    HALF_THE_SMOOTHNESS
  }

  private AlgorithmOneCase() {}

  static Claim claim(
      String name, Liberty liberty, BiFunction<SolverParameters, Listener, MinimaxSolver> solver) {
    return Claim.of(name, SPACE, (in, evidence) -> check(liberty, solver, in, evidence))
        .covering(Families.FLAT, Families.LOCAL, Families.NONZERO_Q)
        .covering(LineSearchAudit.BACKTRACKED, LineSearchAudit.STOPPED)
        .showing(in -> scene(liberty, in));
  }

  private static Scene scene(Liberty liberty, Inputs in) {
    Family family = Families.of(in);
    double[] x = Families.x(family, in, "x");
    double level = liberty == Liberty.ANY_START ? Double.POSITIVE_INFINITY : family.inner().level();
    return new Scene(family, x, family.within(x, Families.y(family, in), level));
  }

  private static void check(
      Liberty liberty,
      BiFunction<SolverParameters, Listener, MinimaxSolver> solver,
      Inputs in,
      Evidence evidence) {
    Family family = Families.of(in);
    Families.cover(family, evidence);
    Scene start = scene(liberty, in);
    SolverParameters p = Tuning.parameters(family, in, ITERATIONS);
    double smoothness = p.smoothness() / (liberty == Liberty.HALF_THE_SMOOTHNESS ? 2 : 1);
    // The start's own gap is the least δ that the theorems admit, so it gives the tightest bounds.
    double level = Math.abs(family.gap(start.x, start.y)) + family.noise(start.x, start.y);
    Theorems theory =
        new Theorems(smoothness, p.constant(), p.theta(), level, p.maxStep(), p.shrink());
    LineSearchAudit audit =
        new LineSearchAudit(family, start.x, start.y, theory, p.stepTolerance(), evidence);
    Listener listener =
        step -> {
          if (step.kind() == Step.Kind.TRIAL) {
            evidence.iteration(audit.steps() + 1);
            audit.trial(step.x(), step.accepted());
          }
        };
    Result result =
        solver
            .apply(p, listener)
            .solve(new InnerMinimization(family, start.x), start.y.clone(), new double[0]);
    if (audit.steps() < ITERATIONS) {
      audit.stopped();
    }
    evidence.isTrue(REPORTED, Arrays.equals(result.x(), audit.point()));
  }
}
