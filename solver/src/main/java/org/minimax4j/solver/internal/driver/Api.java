package org.minimax4j.solver.internal.driver;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Step;

/**
 * The constructors of public types that users must not call, since a result made by hand could
 * claim a proof. The public package implements this, as the JDK does with its shared secrets.
 */
public interface Api {
  /** The implementation. */
  Api ACCESS = load();

  private static Api load() {
    try {
      var constructor = Class.forName(Result.class.getName() + "$Access").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Api) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the jar of minimax4j-solver is incomplete", e);
    }
  }

  /** Publishes an outcome. */
  Result result(Outcome outcome);

  /** Returns all that a result holds. */
  Outcome outcome(Result result);

  /**
   * Solves from a start that the user did not choose, which lets the solver add others.
   *
   * @param work the operations that a result cost, or +∞ if another start could not improve on it
   */
  Result explore(
      AutoSolver solver,
      MinimaxOracle oracle,
      double[] x,
      double[] y,
      ToDoubleFunction<Result> work);

  /** The settings of a solver that makes many starts. */
  record Plan(Driver driver, int starts, long seed, double tolerance) {}

  /** Returns a solver's settings. */
  Plan plan(AutoSolver solver);

  /**
   * Returns the starts that a solver with these settings makes on a problem with nothing to lift.
   */
  MultiStart starts(Plan plan, Supplier<Optional<MinimaxOracle>> ownPart);

  /** Solves a {@link Reducible}, and lets {@code method} solve each lifted problem on a driver. */
  Result solveLifted(
      Plan plan,
      MinimaxOracle oracle,
      double[] x,
      double[] y,
      BiFunction<Driver, Reducible.Lifted, Result> method);

  /** Returns bounds on Ψ. */
  Enclosure enclosure(double lower, double upper, double[] y, InnerStructure structure);

  /** Returns the step that one start reuses for all its events. */
  Step step(int start);

  /** Overwrites that step. */
  void set(
      Step step,
      Step.Kind kind,
      long iteration,
      double[] x,
      double[] y,
      double value,
      double stepSize,
      boolean accepted);
}
