package org.minimax4j.solver.internal.method.staged;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Deadline;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.MultiStart;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.driver.Run;

/**
 * Runs the lifted problems of one {@link Reducible} as one solve: they share the limits, and the
 * listeners hear only of the variables and the objective that the user wrote.
 */
public final class LiftedEngine implements Reducible.Engine {
  /** Solves one lifted problem on a driver. */
  @FunctionalInterface
  public interface Method {
    /** Returns its result. */
    Result solve(Driver driver, Reducible.Lifted problem);
  }

  private final Driver driver;
  private final Method method;
  private final int starts;
  private final Deadline deadline;
  private final Run user;
  private Counts total = new Counts(0, 0, 0, 0, 0, 0, 0, 0);
  private int rounds;

  private LiftedEngine(
      Driver driver, Method method, int starts, MinimaxOracle oracle, double[] x, double[] y) {
    this.driver = driver;
    this.method = method;
    this.starts = starts;
    deadline = driver.startClock();
    user = Run.timed(oracle, x, y, deadline);
  }

  /** Solves an oracle that is {@link Reducible}, with a method that makes so many starts. */
  public static Result solve(
      Driver driver,
      int starts,
      double tolerance,
      MinimaxOracle oracle,
      double[] x,
      double[] y,
      Method method) {
    LiftedEngine engine = new LiftedEngine(driver, method, starts, oracle, x, y);
    Supplier<Outcome> work =
        () -> ((Reducible) oracle).solve(x, y, tolerance, engine).with(engine.total);
    return driver.announce(starts, () -> Checkpoint.during(engine.deadline, work));
  }

  @Override
  public Outcome solve(Reducible.Lifted problem) {
    long nanos = deadline.nanos();
    if (nanos != Long.MAX_VALUE) {
      nanos = Math.max(0, nanos - (System.nanoTime() - deadline.began()));
    }
    int left = (int) Math.max(0, driver.iterations() - total.iterations() / starts);
    List<Listener> relay = driver.listeners().isEmpty() ? List.of() : List.of(this::relay);
    Driver own = new Driver(left, nanos, relay);
    // The driver has its own clock, and turns the end of the time into a result.
    Outcome outcome =
        Api.ACCESS.outcome(Checkpoint.during(() -> {}, () -> method.solve(own, problem)));
    total = MultiStart.sum(total, outcome.counts());
    rounds++;
    return outcome;
  }

  private void relay(Step step) {
    if (rounds > 0 && step.iteration() == 0) {
      return;
    }
    double[] x = Arrays.copyOf(step.x(), user.x.length);
    double[] y = Arrays.copyOf(step.y(), user.y.length);
    long iteration = total.iterations() / starts + step.iteration();
    Step seen = Api.ACCESS.step(step.start());
    Api.ACCESS.set(
        seen, step.kind(), iteration, x, y, objective(x, y), step.stepSize(), step.accepted());
    for (Listener listener : driver.listeners()) {
      synchronized (listener) {
        listener.onStep(seen);
      }
    }
  }

  /** Ignores the clock, since a result needs its value after the time has run out too. */
  @Override
  public double objective(double[] x, double[] y) {
    return Checkpoint.during(
        () -> {},
        () -> {
          user.inner.moveTo(x);
          return user.inner.objective(y);
        });
  }

  @Override
  public Enclosure enclose(MinimaxOracle oracle, double[] x, double[] y, boolean search) {
    deadline.run();
    Run run = user.nested(oracle, x, y);
    return search ? run.audit() : run.inner.encloseFrom(y.clone());
  }
}
