package org.minimax4j.solver.internal.driver;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Cores;

/**
 * The loop, limits and listeners that all solvers share.
 *
 * @param nanos the time limit, or {@code Long.MAX_VALUE}
 */
public record Driver(int iterations, long nanos, List<Listener> listeners) {
  /** Runs one algorithm from one start. */
  public Result solve(
      MinimaxOracle oracle, double[] x, double[] y, Function<Run, Algorithm> algorithm) {
    Reducible.requireWhole(oracle);
    Run run = new Run(oracle, x, y, 0, startClock(), listeners);
    run.inner.enterDomain();
    Algorithm ready = algorithm.apply(run);
    return announce(1, () -> drive(run, ready));
  }

  /** Returns the clock of a solve that begins now. */
  public Deadline startClock() {
    return new Deadline(System.nanoTime(), nanos);
  }

  /** Brackets a whole solve with the listeners' first and last calls. */
  public Result announce(int starts, Supplier<Outcome> solve) {
    listeners.forEach(listener -> listener.onStart((long) starts * iterations));
    Result result = Api.ACCESS.result(solve.get());
    listeners.forEach(listener -> listener.onFinish(result));
    return result;
  }

  /** Iterates until something stops the run, and audits the outcome. */
  Outcome drive(Run run, Algorithm algorithm) {
    Supplier<Outcome> work =
        () -> Audit.ofRun(run, iterate(run, algorithm), algorithm.termination()::allowedGap);
    return Cores.occupy(() -> Checkpoint.during(run.checkpoint, work));
  }

  private Stop iterate(Run run, Algorithm algorithm) {
    SolverRun view = new RunView(run);
    try {
      algorithm.method().begin(view);
      run.begin();
      while (run.iteration() < iterations) {
        run.nextIteration();
        algorithm.method().step(view);
        algorithm.termination().afterStep();
      }
      algorithm.termination().atLimit();
      return Stop.outOfIterations(run.stationarity());
    } catch (Stop.Signal signal) {
      return signal.stop();
    }
  }
}
