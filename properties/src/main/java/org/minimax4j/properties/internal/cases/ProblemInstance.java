package org.minimax4j.properties.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.internal.family.Declarations;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.WatchedOracle;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.driver.Reducible;

/** The problem and the pair that a case is about, for printing, solving again or drawing. */
public final class ProblemInstance {
  public final MinimaxOracle oracle;
  public final double[] x;
  public final double[] y;
  private final @Nullable Supplier<Problem> declaration;

  public ProblemInstance(MinimaxOracle oracle, double[] x, double[] y) {
    this(oracle, x, y, null);
  }

  /** Also takes the same problem in the DSL, which is built only to be shown. */
  public ProblemInstance(
      MinimaxOracle oracle, double[] x, double[] y, @Nullable Supplier<Problem> declaration) {
    this.oracle = oracle;
    this.x = x;
    this.y = y;
    this.declaration = declaration;
  }

  /** Returns what a solver is given for this problem. */
  public static ProblemInstance of(Problem problem) {
    List<ProblemInstance> given = new ArrayList<>();
    problem.solve(
        (oracle, x, y) -> {
          given.add(new ProblemInstance(oracle, x.clone(), y.clone(), () -> problem));
          return Result.of(
              x,
              y,
              0,
              Status.CANCELLED,
              Double.POSITIVE_INFINITY,
              new Counts(0, 0, 0, 0, 0, 0, 0, 0));
        });
    return given.get(0);
  }

  public static ProblemInstance of(Family family, double[] x, double[] y) {
    return new ProblemInstance(family, x, y, () -> Declarations.of(family, x, y));
  }

  /** Names a constraint that p and q do not hold, so that a point of their domains may break it. */
  static Optional<String> outsideConstraint(MinimaxOracle oracle) {
    return oracle instanceof Reducible lifted ? lifted.liftedConstraint() : Optional.empty();
  }

  public ProblemInstance declaredAs(Supplier<Problem> problem) {
    return new ProblemInstance(oracle, x, y, problem);
  }

  public Optional<Problem> problem() {
    return Optional.ofNullable(declaration).map(Supplier::get);
  }

  /**
   * Runs a solver from copies of the pair. If the case is being drawn, a second run shows where the
   * solver takes gradients. That run cannot see the oracle's structure, so it counts only if it
   * ends at the same x.
   */
  Result solve(MinimaxSolver solver, MinimaxOracle through, Evidence evidence) {
    double[] givenX = x.clone();
    double[] givenY = y.clone();
    Result result = solver.solve(through, givenX, givenY);
    evidence.iteration(result.counts().iterations());
    evidence.context(
        () ->
            result.status()
                + " at x = "
                + Points.show(result.x())
                + ", y = "
                + Points.show(result.y()));
    evidence.isTrue(SolveCase.UNCHANGED, Arrays.equals(givenX, x) && Arrays.equals(givenY, y));
    if (evidence.listener() instanceof Trace drawn) {
      Trace calls = Trace.ofOuterSteps();
      Result again = solver.solve(new WatchedOracle(oracle, calls), x.clone(), y.clone());
      drawn.onStep(Points.step(oracle, 0, x, y));
      if (Arrays.equals(again.x(), result.x())) {
        calls.path().forEach(drawn::onStep);
      }
      drawn.onStep(Points.step(oracle, calls.path().size() + 1L, result.x(), result.y()));
    }
    return result;
  }
}
