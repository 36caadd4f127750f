package org.minimax4j.solver.internal.driver;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** Encloses Ψ at a solver's answer, and withdraws a success that the enclosure contradicts. */
public final class Audit {
  /** The least and the most tolerance granted to a solver that states only its residual. */
  private static final double LEAST_TOLERANCE = 1e-6;

  private static final double MOST_TOLERANCE = 1e-2;

  private Audit() {}

  /** Encloses Ψ at an x that no run has produced, searching from a feasible y. */
  public static Enclosure enclose(MinimaxOracle oracle, double[] x, double[] y) {
    try {
      Run run = new Run(oracle, x, y, 0, Deadline.NEVER, List.of());
      return Checkpoint.during(run.checkpoint, run::audit);
    } catch (Stop.Signal signal) {
      throw new CancellationException(signal.getMessage());
    }
  }

  /** Audits any solver's result, unless the driver has already done so on this oracle. */
  public static Result ofResult(MinimaxOracle oracle, Result result) {
    Outcome claimed = Api.ACCESS.outcome(result);
    if (Objects.equals(claimed.auditedOn().get(), oracle)) {
      return result;
    }
    if (!isFeasible(claimed.x(), oracle.p()) || !isFeasible(claimed.y(), oracle.q())) {
      Stop infeasible = new Stop(Status.STALLED, "the solver's pair is infeasible or not finite");
      return result.status() == Status.STATIONARY
          ? Api.ACCESS.result(claimed.with(infeasible))
          : result;
    }
    if (result.status() == Status.CANCELLED || result.status() == Status.TIME_LIMIT) {
      return result;
    }
    Run run = new Run(oracle, claimed.x(), claimed.y(), 0, Deadline.NEVER, List.of());
    run.measured(claimed.stationarity());
    double tolerance =
        result.stationarity() > LEAST_TOLERANCE
            ? Math.min(MOST_TOLERANCE, result.stationarity())
            : LEAST_TOLERANCE;
    Termination pair = PairTermination.periodic(run, tolerance);
    Outcome audited =
        Checkpoint.during(run.checkpoint, () -> ofRun(run, claimed.stop(), pair::allowedGap));
    return Api.ACCESS.result(audited.with(claimed.counts()));
  }

  private static boolean isFeasible(double[] point, Proximable term) {
    return Vectors.isFinite(point) && Double.isFinite(term.value(point));
  }

  /** Audits a run that has stopped, unless its method has. */
  static Outcome ofRun(Run run, Stop stop, DoubleSupplier allowedGap) {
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
    return new Outcome(
        run.x.clone(),
        run.y.clone(),
        run.value(),
        run.inner.explain(verdict),
        run.stationarity(),
        enclosure == null ? run.inner.unproven(run.value(), run.y) : enclosure,
        counts,
        new WeakReference<>(run.oracle.uncounted()));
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
}
