package org.minimax4j.properties;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.properties.internal.cases.AlgorithmOneCase;
import org.minimax4j.properties.internal.cases.AlgorithmOneCase.DroppedHypothesis;
import org.minimax4j.properties.internal.cases.AlgorithmTwoCase;
import org.minimax4j.properties.internal.cases.FamilySolveCase;
import org.minimax4j.properties.internal.cases.LineSearchAudit;
import org.minimax4j.properties.internal.cases.ProgressCase;
import org.minimax4j.properties.internal.cases.RescaledCase;
import org.minimax4j.properties.internal.cases.SettlingCase;
import org.minimax4j.properties.internal.cases.SolveCase;
import org.minimax4j.properties.internal.cases.SolverSettings;
import org.minimax4j.properties.internal.rescaled.RescaledProblem;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.internal.Require;

/**
 * Claims about solvers, on problems whose answers are known. They take from a solver only its
 * points and its status, and recompute every value.
 */
public final class SolverLaws {
  private SolverLaws() {}

  /**
   * Returns the claim that a solver is honest: its pair is feasible, its value and bounds are true,
   * and where it says {@code STATIONARY}, y is a best response and no direction lowers Ψ. Its
   * residual and counts must agree with what it did. The problems are the known ones and (35). The
   * claim's name is "solver".
   *
   * @param tolerance the error in Ψ that {@code STATIONARY} may leave, relative to 1 + |Ψ|
   */
  public static Claim of(MinimaxSolver solver, double tolerance) {
    return solving("solver", solver, tolerance, false);
  }

  /**
   * Returns the same claim on problems of your own, but for the residual and counts, and with weak
   * duality: no feasible x has Ψ below {@code lowerBound()}. Some run must improve on its start.
   * The claim's name is "solver on a family".
   */
  public static Claim of(MinimaxSolver solver, double tolerance, ProblemFamily family) {
    return onFamily("solver on a family", solver, tolerance, family, false);
  }

  /**
   * As {@link #of(MinimaxSolver, double, ProblemFamily)}, and a {@code STATIONARY} pair is an
   * equilibrium: neither player gains more than the tolerance by moving alone. It is meant for
   * convex-concave problems. The claim's name is "equilibrium".
   */
  public static Claim ofEquilibrium(MinimaxSolver solver, double tolerance, ProblemFamily family) {
    return onFamily("equilibrium", solver, tolerance, family, true).covering(SolveCase.STATIONARY);
  }

  /**
   * Returns the claim that a solver gains something, whatever its status, on a strongly convex and
   * strongly concave problem. The claim's name is "progress".
   */
  public static Claim ofProgress(MinimaxSolver solver) {
    Require.present("solver", solver);
    return Claim.of(
            "progress",
            ProgressCase.SPACE,
            (in, evidence) -> ProgressCase.check(solver, in, evidence))
        .showing(ProgressCase::instance);
  }

  /**
   * Returns the claim that a run settles. It breaks "no cycle" if it ends on a closed orbit that
   * has stopped narrowing, and "no divergence" if it is far from its start and not slowing down. A
   * run that is only slow breaks neither. The claim's name is "settling".
   *
   * @param solver builds a solver that reports to the listener
   */
  public static Claim ofSettling(Function<Listener, MinimaxSolver> solver, ProblemFamily family) {
    Require.present("solver", solver);
    return Claim.of(
            "settling",
            Require.present("family", family).space(),
            (in, evidence) -> SettlingCase.check(family.problem(in), solver, evidence))
        .about(family::problem);
  }

  /**
   * As {@link #of(MinimaxSolver, double)}, but every run must end at a stationary point of Ψ,
   * whatever its status. Descent-ascent methods do not. The claim's name is "convergence".
   */
  public static Claim ofConvergence(MinimaxSolver solver, double tolerance) {
    return solving("convergence", solver, tolerance, true);
  }

  /**
   * Returns the claim that no accepted outer step raises the true Ψ by more than the tolerance,
   * relative to 1 + |Ψ|. The claim's name is "descent".
   *
   * @param solver builds a solver that reports to the listener
   */
  public static Claim ofDescent(Function<Listener, MinimaxSolver> solver, double tolerance) {
    Require.present("solver", solver);
    Require.nonnegative("tolerance", tolerance);
    return Claim.of(
            "descent",
            SolveCase.SPACE,
            (in, evidence) -> {
              SolveCase run = new SolveCase(in);
              solver
                  .apply(run.descent(tolerance, evidence))
                  .solve(run.start.oracle, run.start.x, run.start.y);
            })
        .covering(SolveCase.DESCENDED)
        .showing(in -> new SolveCase(in).start);
  }

  /**
   * Returns the claim that a convex problem written in other units gets the same answer, or a
   * status other than {@code STATIONARY}. Each variable has a unit from 1e-9 to 1e9 and a shift,
   * the objective a factor and an offset, and a steep term may press on a bound. The claim's name
   * is "rescaling".
   *
   * @param solve such as {@code Problem::solve} or {@code problem -> problem.solve(solver)}
   * @param tolerance the error in Ψ that {@code STATIONARY} may leave, relative to 1 + |Ψ| in the
   *     original units, where the data are near 1
   */
  public static Claim ofRescaling(Function<Problem, Solution> solve, double tolerance) {
    Require.present("solve", solve);
    Require.positive("tolerance", tolerance);
    return Claim.of(
            "rescaling",
            RescaledCase.SPACE,
            (in, evidence) -> {
              RescaledProblem problem = new RescaledProblem(in::array);
              RescaledCase.judge(problem, solve.apply(problem.compile()), tolerance, evidence);
            })
        .covering(SolveCase.STATIONARY)
        .about(in -> new RescaledProblem(in::array).compile());
  }

  /** Returns Theorems 2 and 3, (53), (55), (58) and (59) for the library's Algorithm 1. */
  public static Claim ofProximalGradient() {
    return ofProximalGradient(SolverSettings::algorithmOne)
        .named("ProximalGradient")
        .writtenAs("SolverLaws.ofProximalGradient()");
  }

  /**
   * Returns the same laws for an Algorithm 1 of your own. The claim's name is "Algorithm 1".
   *
   * @param solver builds a solver that tells the listener of every trial
   */
  public static Claim ofProximalGradient(
      BiFunction<SolverParameters, Listener, MinimaxSolver> solver) {
    return algorithmOne("Algorithm 1", DroppedHypothesis.NONE, Require.present("solver", solver));
  }

  /** Returns the false claim that (16) holds for starts outside the level set too. */
  public static Claim ofProximalGradientFromAnyStart() {
    return algorithmOne(
            "ProximalGradient from any start",
            DroppedHypothesis.ANY_START,
            SolverSettings::algorithmOne)
        .only("accuracy")
        .writtenAs("SolverLaws.ofProximalGradientFromAnyStart()");
  }

  /** Returns the false claim that (13) holds with half the true L. */
  public static Claim ofProximalGradientWithUnderstatedSmoothness() {
    return algorithmOne(
            "ProximalGradient with L understated by half",
            DroppedHypothesis.HALF_THE_SMOOTHNESS,
            SolverSettings::algorithmOne)
        .only("step size")
        .writtenAs("SolverLaws.ofProximalGradientWithUnderstatedSmoothness()");
  }

  /**
   * Returns Theorems 4 and 5, (21), (65), (66) and (73) for the library's Algorithm 2, with the
   * laws of Algorithm 1 on each inner solve.
   */
  public static Claim ofInexactProximalGradient() {
    return ofInexactProximalGradient(SolverSettings::algorithmTwo)
        .named("InexactProximalGradient")
        .covering(LineSearchAudit.BACKTRACKED)
        .writtenAs("SolverLaws.ofInexactProximalGradient()");
  }

  /**
   * Returns the same laws for an Algorithm 2 of your own. The claim's name is "Algorithm 2".
   *
   * @param solver builds a solver that tells the listener of every outer step, and may of trials
   */
  public static Claim ofInexactProximalGradient(
      BiFunction<SolverParameters, Listener, MinimaxSolver> solver) {
    return AlgorithmTwoCase.claim("Algorithm 2", Require.present("solver", solver))
        .showing(AlgorithmTwoCase::instance);
  }

  private static Claim solving(
      String name, MinimaxSolver solver, double tolerance, boolean mustConverge) {
    Require.present("solver", solver);
    Require.positive("tolerance", tolerance);
    return Claim.of(
            name,
            SolveCase.SPACE,
            (in, evidence) -> new SolveCase(in).solve(solver, tolerance, mustConverge, evidence))
        .covering(SolveCase.HADAMARD)
        .showing(in -> new SolveCase(in).start);
  }

  private static Claim onFamily(
      String name,
      MinimaxSolver solver,
      double tolerance,
      ProblemFamily family,
      boolean equilibrium) {
    Require.present("solver", solver);
    Require.positive("tolerance", tolerance);
    return Claim.of(
            name,
            Require.present("family", family).space(),
            (in, evidence) ->
                new FamilySolveCase(family.problem(in), tolerance, evidence)
                    .check(solver, equilibrium))
        .covering(FamilySolveCase.IMPROVED)
        .about(family::problem);
  }

  private static Claim algorithmOne(
      String name,
      DroppedHypothesis dropped,
      BiFunction<SolverParameters, Listener, MinimaxSolver> solver) {
    return AlgorithmOneCase.claim(name, dropped, solver)
        .showing(in -> AlgorithmOneCase.instance(dropped, in));
  }
}
