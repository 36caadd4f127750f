package org.minimax4j.solver;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Cores;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/**
 * The loop, limits, listeners and final audit that all solvers share.
 *
 * @param nanos the time limit, or {@code Long.MAX_VALUE}
 */
record Driver(int iterations, long nanos, List<Listener> listeners) {

  /** Runs one method from one start. */
  Result solve(MinimaxOracle oracle, double[] x, double[] y, Function<Run, Method> method) {
    Run run = new Run(this, oracle, x, y, 0, System.nanoTime());
    Method ready = method.apply(run);
    return announce(1, () -> drive(run, ready));
  }

  /** Brackets a whole solve with the listeners' first and last calls. */
  Result announce(int starts, Supplier<Result> solve) {
    listeners.forEach(listener -> listener.onStart((long) starts * iterations));
    Result result = solve.get();
    listeners.forEach(listener -> listener.onFinish(result));
    return result;
  }

  /** Iterates until the method or a limit stops the run, and audits the outcome. */
  Result drive(Run run, Method method) {
    return Cores.occupy(
        () -> Checkpoint.during(run.checkpoint, () -> audit(run, method, iterate(run, method))));
  }

  private Stop iterate(Run run, Method method) {
    try {
      method.start();
      while (run.iteration < iterations) {
        run.checkpoint();
        run.iteration++;
        Stop stop = method.step();
        if (stop != null) {
          return stop;
        }
      }
      return method.atLimit();
    } catch (Stop.Signal signal) {
      return signal.stop();
    }
  }

  private static Result audit(Run run, Method method, Stop stop) {
    Counts counts = run.counts();
    Enclosure enclosure = run.enclosure;
    Stop verdict = stop;
    if (enclosure == null) {
      enclosure = new Enclosure(run.value, Double.POSITIVE_INFINITY, run.y, run.inner.structure());
      try {
        if (Double.isFinite(run.value)) {
          run.checkpoint();
          enclosure = run.audit();
          verdict = judge(stop, enclosure.lowerBound() - run.value, method.allowedGap());
        }
      } catch (Stop.Signal signal) {
        verdict = signal.stop();
      }
    }
    return new Result(run.x, run.y, run.value, verdict, run.stationarity, enclosure, counts);
  }

  private static Stop judge(Stop stop, double gap, double allowed) {
    if (gap == Double.POSITIVE_INFINITY && stop.status() != Status.NON_FINITE) {
      return Stop.INNER_UNBOUNDED;
    }
    if (stop.status() == Status.STATIONARY && gap > allowed) {
      return new Stop(
          Status.STALLED,
          Text.format(
              "the residual is small, but another y is better by %.3g, so this y is only a local"
                  + " maximum; use ProximalBundle, which keeps several",
              gap));
    }
    return stop;
  }

  /** Audits an x that no run has produced. */
  static Enclosure enclose(MinimaxOracle oracle, double[] x) {
    double[] y = Sampler.nearestZero(Require.present("oracle", oracle).q());
    Driver unlimited = new Driver(0, Long.MAX_VALUE, List.of());
    try {
      return new Run(unlimited, oracle, x, y, 0, 0).audit();
    } catch (Stop.Signal signal) {
      throw new CancellationException(signal.getMessage());
    }
  }
}
