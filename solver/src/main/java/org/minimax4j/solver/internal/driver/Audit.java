package org.minimax4j.solver.internal.driver;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.structure.ConvexityOracle;

/** Encloses Ψ at a solver's answer, and withdraws a success that the enclosure contradicts. */
public final class Audit {
  private Audit() {}

  /** Encloses Ψ at an x that no run has produced, searching from a feasible y. */
  public static Enclosure enclose(MinimaxOracle oracle, double[] x, double[] y) {
    try {
      Run run = Run.untimed(oracle, x, y);
      Optional<Enclosure> reduced =
          oracle instanceof Reducible problem ? problem.enclose(run.x) : Optional.empty();
      return reduced.orElseGet(() -> Checkpoint.during(run.checkpoint, run::audit));
    } catch (Stop.Signal signal) {
      throw new CancellationException(signal.getMessage());
    }
  }

  /** Audits a run that has stopped, unless its method has. */
  public static Outcome ofRun(Run run, Stop stop, DoubleSupplier allowedGap) {
    Counts counts = run.counts();
    Enclosure enclosure = run.enclosure();
    Stop verdict = stop;
    if (enclosure == null) {
      try {
        if (Double.isFinite(run.value())) {
          run.checkpoint();
          enclosure = run.audit();
          verdict = judge(stop, enclosure.lowerBound() - run.value(), allowedGap.getAsDouble());
        } else if (stop.status() == Status.STATIONARY) {
          verdict = Stop.nonFinite("the objective at the solver's pair");
        }
      } catch (Stop.Signal signal) {
        verdict = signal.stop();
      }
    }
    double lowerBound = Double.NEGATIVE_INFINITY;
    try {
      Runnable clock =
          verdict.status() == Status.TIME_LIMIT ? run.deadline().grace() : run.checkpoint;
      if (verdict.status() == Status.TIME_LIMIT) {
        enclosure = Checkpoint.during(clock, () -> cheapEnclosure(run));
      }
      lowerBound = lowerBound(run, clock);
    } catch (Stop.Signal outOfTime) {
      verdict = outOfTime.stop().status() == Status.CANCELLED ? Stop.CANCELLED : verdict;
    }
    return new Outcome(
        run.x.clone(),
        run.y.clone(),
        run.value(),
        run.inner.explain(verdict),
        run.stationarity(),
        enclosure == null ? run.inner.unproven(run.value(), run.y) : enclosure,
        counts,
        new Optimality(run.method(), run.worstCases(), lowerBound, allowedGap.getAsDouble()),
        new WeakReference<>(run.oracle.uncounted()));
  }

  private static Enclosure cheapEnclosure(Run run) {
    Checkpoint.poll();
    run.inner.moveTo(run.x);
    return run.inner.encloseFrom(run.y.clone());
  }

  private static double lowerBound(Run run, Runnable clock) {
    if (!(run.oracle.uncounted() instanceof ConvexityOracle known)
        || !Double.isFinite(run.value())) {
      return Double.NEGATIVE_INFINITY;
    }
    clock.run();
    List<WeightedPoint> points = run.worstCases();
    double[] weights = points.stream().mapToDouble(WeightedPoint::weight).toArray();
    return known.lowerBound(run.x, points.stream().map(WeightedPoint::y).toList(), weights, clock);
  }

  private static Stop judge(Stop stop, double gap, double allowed) {
    if (gap == Double.POSITIVE_INFINITY && stop.status() != Status.NON_FINITE) {
      return Stop.INNER_UNBOUNDED;
    }
    if (stop.status() == Status.STATIONARY && gap > allowed) {
      return Stop.localMaximum(gap);
    }
    return stop;
  }
}
