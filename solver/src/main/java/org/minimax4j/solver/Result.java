package org.minimax4j.solver;

import java.lang.ref.WeakReference;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.MultiStart;
import org.minimax4j.solver.internal.driver.Optimality;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.driver.Stop;

/** What a solver found: a feasible pair, why it stopped, and what is proven. Immutable. */
public final class Result {
  final Outcome outcome;

  Result(Outcome outcome) {
    this.outcome = outcome;
  }

  /**
   * Returns the result of a solver of your own. It proves no upper bound, but the DSL's {@code
   * Problem.solve} audits it and adds one.
   */
  public static Result of(
      double[] x, double[] y, double value, Status status, double stationarity, Counts counts) {
    return new Result(
        new Outcome(
            Require.present("x", x).clone(),
            Require.present("y", y).clone(),
            value,
            new Stop(Require.present("status", status), "reported by the solver"),
            stationarity,
            new Enclosure(value, Double.POSITIVE_INFINITY, y, InnerStructure.GENERAL),
            Require.present("counts", counts),
            Optimality.unknown(y),
            new WeakReference<>(null)));
  }

  /** Returns a copy of x. */
  public double[] x() {
    return outcome.x().clone();
  }

  /** Returns a copy of y. */
  public double[] y() {
    return outcome.y().clone();
  }

  /** Returns why the solver stopped. */
  public Status status() {
    return outcome.stop().status();
  }

  /** Returns the status in a sentence, with the remedy if there is one. */
  public String message() {
    return outcome.stop().message();
  }

  /** Returns {@code f(x, y) + p(x) - q(y)} at the returned pair. */
  public double value() {
    return outcome.value();
  }

  /** Returns a number proven to be at least Ψ(x), or +∞ when nothing is proven. */
  public double upperBound() {
    return outcome.enclosure().upperBound();
  }

  /**
   * Returns the audit of x, whose y may be better than the solver's. A run that was cancelled is
   * not audited, and one that ran out of time only as far as that is cheap.
   */
  public Enclosure enclosure() {
    return outcome.enclosure();
  }

  /** Returns the measured residual, in the units of ∇ₓf; +∞ if none was measured at x. */
  public double stationarity() {
    return outcome.stationarity();
  }

  /**
   * Returns a number proven to be at most the least value of Ψ, or -∞ when nothing is proven. A
   * proof needs a problem that is convex in x, with x bounded or the convexity strong.
   */
  public double lowerBound() {
    return outcome.optimality().lowerBound();
  }

  /** Returns whether the two bounds meet within the tolerance, so that x is a global minimum. */
  public boolean isOptimal() {
    double gap = upperBound() - lowerBound();
    return Double.isFinite(gap) && gap <= outcome.optimality().allowedGap();
  }

  /** Returns the name of the method that {@link AutoSolver} chose; empty for any other solver. */
  public String method() {
    return outcome.optimality().method();
  }

  /** Returns the work done. */
  public Counts counts() {
    return outcome.counts();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(status() + ": " + message());
    text.append("\n  value       ").append(Text.number(value()));
    text.append("\n  worst case  ").append(enclosure());
    if (Double.isFinite(lowerBound())) {
      text.append("\n  optimum     at least ").append(Text.number(lowerBound()));
      text.append(isOptimal() ? ", so x is optimal" : "");
    }
    text.append(Text.format("\n  residual    %.2e", stationarity()));
    text.append(method().isEmpty() ? "" : "\n  method      " + method());
    return text.append("\n  work        ").append(counts()).toString();
  }

  /** Lends the driver the constructors that are not part of the API. */
  static final class Access implements Api {
    @Override
    public Result result(Outcome outcome) {
      return new Result(outcome);
    }

    @Override
    public Outcome outcome(Result result) {
      return result.outcome;
    }

    @Override
    public Enclosure enclosure(double lower, double upper, double[] y, InnerStructure structure) {
      return new Enclosure(lower, upper, y, structure);
    }

    @Override
    public Result explore(
        AutoSolver solver,
        MinimaxOracle oracle,
        double[] x,
        double[] y,
        ToDoubleFunction<Result> work) {
      return solver.explore(oracle, x, y, work);
    }

    @Override
    public Plan plan(AutoSolver solver) {
      return solver.plan();
    }

    @Override
    public MultiStart starts(Plan plan, Supplier<Optional<MinimaxOracle>> ownPart) {
      return new AutoSolver(plan.driver(), plan.starts(), plan.seed(), plan.tolerance(), ownPart)
          .multiStart();
    }

    @Override
    public Result solveLifted(
        Plan plan,
        MinimaxOracle oracle,
        double[] x,
        double[] y,
        BiFunction<Driver, Reducible.Lifted, Result> method) {
      return AutoSolver.solveLifted(plan, oracle, x, y, method);
    }

    @Override
    public Step step(int start) {
      return new Step(start);
    }

    @Override
    public void set(
        Step step,
        Step.Kind kind,
        long iteration,
        double[] x,
        double[] y,
        double value,
        double stepSize,
        boolean accepted) {
      step.set(kind, iteration, x, y, value, stepSize, accepted);
    }
  }
}
