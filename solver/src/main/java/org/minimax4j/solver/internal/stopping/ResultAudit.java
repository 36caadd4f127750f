package org.minimax4j.solver.internal.stopping;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Audit;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;

/** Gives the result of a solver with a loop of its own the driver's audit and test. */
public final class ResultAudit {
  /** The least and the most tolerance granted to a solver that states only its residual. */
  private static final double LEAST_TOLERANCE = 1e-6;

  private static final double MOST_TOLERANCE = 1e-2;

  private ResultAudit() {}

  /** Audits a result that was found from a start, unless the driver has done so on this oracle. */
  public static Result of(MinimaxOracle oracle, double[] fromX, double[] fromY, Result result) {
    Outcome claimed = Api.ACCESS.outcome(result);
    if (Objects.equals(claimed.auditedOn().get(), oracle)) {
      return result;
    }
    boolean success = result.status() == Status.STATIONARY;
    if (!isFeasible(claimed.x(), oracle.p()) || !isFeasible(claimed.y(), oracle.q())) {
      Stop infeasible = Stop.stalled("the solver's pair is infeasible or not finite");
      return success ? Api.ACCESS.result(claimed.with(infeasible)) : result;
    }
    if (result.status() == Status.CANCELLED || result.status() == Status.TIME_LIMIT) {
      return result;
    }
    Run run = Run.untimed(oracle, claimed.x(), claimed.y());
    run.met(Run.untimed(oracle, fromX, fromY).value());
    run.measured(claimed.stationarity());
    double tolerance =
        result.stationarity() > LEAST_TOLERANCE
            ? Math.min(MOST_TOLERANCE, result.stationarity())
            : LEAST_TOLERANCE;
    DoubleSupplier gap = PairTermination.periodic(run, tolerance)::allowedGap;
    Confirmation confirmation = new Confirmation(run, tolerance, gap);
    Supplier<Outcome> audit =
        () -> {
          Stop stop = success ? confirm(confirmation, claimed.stop()) : claimed.stop();
          return Audit.ofRun(run, stop, gap);
        };
    return Api.ACCESS.result(Checkpoint.during(run.checkpoint, audit).with(claimed.counts()));
  }

  private static Stop confirm(Confirmation confirmation, Stop success) {
    try {
      return confirmation.judge(success);
    } catch (Stop.Signal cancelled) {
      return cancelled.stop();
    }
  }

  private static boolean isFeasible(double[] point, Proximable term) {
    return Vectors.isFinite(point) && Double.isFinite(term.value(point));
  }
}
