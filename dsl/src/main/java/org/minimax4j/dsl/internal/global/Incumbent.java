package org.minimax4j.dsl.internal.global;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.MultiStart;
import org.minimax4j.solver.internal.driver.Outcome;

/** The best point that local solves have found. */
final class Incumbent {
  /** Tight enough that a local solve takes up little of any gap that rounding allows. */
  private static final double TOLERANCE = 1e-9;

  /** A local solve that needs more goes on from a later candidate. */
  private static final int ITERATIONS = 300;

  /** Encloses Ψ more thoroughly than a solve does. */
  interface Prover {
    Enclosure enclose(double[] x, double[] y);
  }

  private final MinimaxOracle oracle;
  private final Predicate<Result> isFeasible;
  private final Prover prover;
  private final double gap;
  private @Nullable Outcome best;
  private boolean feasible;
  private boolean awaitsProof;
  private Counts work = new Counts(0, 0, 0, 0, 0, 0, 0, 0);

  Incumbent(MinimaxOracle oracle, Predicate<Result> isFeasible, Prover prover, double gap) {
    this.oracle = oracle;
    this.isFeasible = isFeasible;
    this.prover = prover;
    this.gap = gap;
  }

  /** Solves from a pair, and keeps the answer if it is the best. Returns its worst y. */
  double[] descend(double[] x, double[] y, Duration limit) {
    Result result =
        AutoSolver.builder()
            .starts(1)
            .tolerance(TOLERANCE)
            .iterations(ITERATIONS)
            .timeLimit(limit)
            .build()
            .solve(oracle, x, y);
    Outcome found = Api.ACCESS.outcome(result);
    work = MultiStart.sum(work, found.counts());
    best = best == null ? found : best;
    boolean audited = result.status() != Status.TIME_LIMIT && result.status() != Status.CANCELLED;
    if (audited && isBetter(found) && isFeasible.test(result)) {
      best = found;
      feasible = true;
      awaitsProof = !found.enclosure().isProven();
    }
    return found.enclosure().y();
  }

  /** Encloses Ψ at the best point thoroughly, if its solve proved nothing. */
  void prove() {
    if (awaitsProof) {
      Outcome found = outcome();
      best = found.with(prover.enclose(found.x(), found.enclosure().y()));
      awaitsProof = false;
    }
  }

  private boolean isBetter(Outcome found) {
    double value = found.enclosure().lowerBound();
    return Double.isFinite(value) && value < value();
  }

  /** Returns the best outcome, or the first if none was feasible. There has been a solve. */
  Outcome outcome() {
    return Objects.requireNonNull(best);
  }

  /** Returns the best estimate of Ψ at a feasible point, or +∞. */
  double value() {
    return feasible ? outcome().enclosure().lowerBound() : Double.POSITIVE_INFINITY;
  }

  /** Returns a bound above Ψ there. */
  double upperBound() {
    return feasible ? outcome().enclosure().upperBound() : Double.POSITIVE_INFINITY;
  }

  /** Returns the bound that rules a region out. One above Ψ itself could never be reached. */
  double cutoff() {
    return upperBound() - value() < gap * 7 / 8
        ? Math.nextUp(upperBound() - 0.999 * gap)
        : value() - gap / 2;
  }

  /** Returns the work of the local solves, with the search's own. */
  Counts counts(long regions, long searches) {
    return new Counts(
        regions,
        work.innerSolves() + searches,
        work.innerSteps(),
        work.values(),
        work.gradientsX(),
        work.gradientsY(),
        work.proxesP(),
        work.proxesQ());
  }
}
