package org.minimax4j.properties.internal.cases;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.SolverParameters;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.family.InnerMinimization;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.Theorems;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.Trace;

/** Runs an implementation of Algorithm 1 on a known inner problem, under audit. */
public final class AlgorithmOneCase {
  static final InputSpace SPACE = SolverSettings.withInner(Families.PAIRS);
  static final Law REPORTED = Law.named("result is the last iterate");

  private static final int ITERATIONS = 150;

  /** Which hypothesis of Theorems 2 and 3 is dropped on purpose. */
  public enum DroppedHypothesis {
    NONE,
    ANY_START,
    HALF_THE_SMOOTHNESS
  }

  private AlgorithmOneCase() {}

  public static Claim claim(
      String name,
      DroppedHypothesis dropped,
      BiFunction<SolverParameters, Listener, MinimaxSolver> solver) {
    return Claim.of(name, SPACE, (in, evidence) -> check(dropped, solver, in, evidence))
        .covering(Families.FLAT, Families.LOCAL, Families.NONZERO_Q)
        .covering(LineSearchAudit.BACKTRACKED, LineSearchAudit.STOPPED);
  }

  public static ProblemInstance instance(DroppedHypothesis dropped, Inputs in) {
    Family family = Families.of(in);
    double[] x = Families.x(family, in, "x");
    double level =
        dropped == DroppedHypothesis.ANY_START ? Double.POSITIVE_INFINITY : family.inner().level();
    return ProblemInstance.of(family, x, family.within(x, Families.y(family, in), level));
  }

  private static void check(
      DroppedHypothesis dropped,
      BiFunction<SolverParameters, Listener, MinimaxSolver> solver,
      Inputs in,
      Evidence evidence) {
    Family family = Families.of(in);
    Families.cover(family, evidence);
    ProblemInstance start = instance(dropped, in);
    SolverParameters p = SolverSettings.parameters(family, in, ITERATIONS);
    double smoothness = p.smoothness() / (dropped == DroppedHypothesis.HALF_THE_SMOOTHNESS ? 2 : 1);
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
          } else if (evidence.listener() instanceof Trace drawn) {
            drawn.onStep(Points.step(family, step.iteration(), start.x, step.x()));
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
