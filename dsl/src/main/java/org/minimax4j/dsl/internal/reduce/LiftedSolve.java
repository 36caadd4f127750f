package org.minimax4j.dsl.internal.reduce;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Optimality;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.WeightedPoint;

/** One solve of a reduced problem: it solves lifted ones, and maps the last answer back. */
final class LiftedSolve {
  /** A stationary point that breaks a constraint is solved again to this share of the tolerance. */
  private static final double TIGHTER = 1e-3;

  private static final int MOST_TIGHTENINGS = 2;

  /** Rounds of the exchange method in all, and those that may end without a stationary point. */
  private static final int MOST_ROUNDS = 1000;

  private static final int MOST_FAILURES = 30;

  /** The aim for what a robust constraint's violation is worth, as a share of the tolerance. */
  private static final double EXCHANGE_AIM = 0.1;

  /** Covers a weight that was rounded when it was folded into a lifted term. */
  private static final double FOLDING = 16 * Vectors.EPSILON;

  private final Reduction reduction;
  private final MinimaxOracle oracle;
  private final Reducible.Engine engine;
  private final double tolerance;
  private final List<RobustConstraint.Cut> cuts = new ArrayList<>();
  private Map<Starts.Key, double[]> known = Map.of();
  private Reduction.Lifting lifting;
  private double allowedGap;

  /** The check of the latest pair, unless the solve was stopped before it. */
  private @Nullable Feasibility feasibility;

  LiftedSolve(
      Reduction reduction,
      MinimaxOracle oracle,
      Reducible.Engine engine,
      double tolerance,
      @Nullable HiddenState warmStart) {
    this.reduction = reduction;
    this.oracle = oracle;
    this.engine = engine;
    this.tolerance = tolerance;
    lifting = reduction.lifted;
    if (warmStart != null) {
      known = Starts.remember(warmStart.lifting().form(), warmStart.at());
      warmStart.cuts().stream()
          .filter(cut -> reduction.sorted.robust.contains(cut.owner()))
          .forEach(cuts::add);
    }
  }

  Outcome from(double[] x, double[] y) {
    Outcome last = null;
    try {
      seedCuts(x, y);
      last = solve(x, y, tolerance);
      double[] fromX = x;
      double[] fromY = y;
      int failures = 0;
      int tightenings = 0;
      for (int round = 1; ; round++) {
        Feasibility check = new Feasibility(reduction.sorted, pair(last), tolerance);
        feasibility = check;
        Status status = last.stop().status();
        boolean success = status == Status.STATIONARY;
        // Too few cuts can leave a problem unbounded, and the worst t on the way out mends that.
        boolean mendable = status == Status.UNBOUNDED && failures++ < MOST_FAILURES;
        if (success) {
          allowedGap = Math.max(allowedGap, last.optimality().allowedGap());
          fromX = userX(last);
          fromY = userY(last.y());
          known = Starts.remember(lifting.form(), pair(last));
        }
        if ((success || mendable) && round < MOST_ROUNDS && addCuts(check, last)) {
          last = solve(fromX, fromY, tolerance);
        } else if (success
            && (check.worst().isPresent() || shortfall(last) > 0)
            && tightenings++ < MOST_TIGHTENINGS) {
          last = solve(fromX, fromY, tolerance * Math.pow(TIGHTER, tightenings));
          if (last.stop().status() == Status.STALLED) {
            known = Starts.remember(lifting.form(), pair(last));
            last = solve(userX(last), userY(last.y()), tolerance);
          }
        } else {
          Stop stop = success && shortfall(last) > 0 ? imprecise(last) : last.stop();
          return invert(last, verdict(stop, check), enclose(last));
        }
      }
    } catch (Stop.Signal signal) {
      return cutShort(last == null ? solve(x, y, tolerance) : last, signal.stop());
    } catch (CancellationException e) {
      return cutShort(last == null ? solve(x, y, tolerance) : last, Stop.CANCELLED);
    }
  }

  /**
   * Returns by how much more than is allowed the objective as written differs from the lifted one.
   * Multipliers that minimise the lifted Ψ to ε fix a strongly concave y only to about √ε.
   */
  private double shortfall(Outcome last) {
    if (!reduction.dualised) {
      return 0;
    }
    double written = engine.objective(userX(last), userY(last.y()));
    return Math.abs(written - last.value()) - Math.max(allowedGap, tolerance * Math.abs(written));
  }

  private Stop imprecise(Outcome last) {
    return Stop.stalled(
        Text.format(
            "y misses its best response by %.1e more than the tolerance allows; centre and rescale"
                + " the data, or raise tolerance",
            shortfall(last)));
  }

  private void seedCuts(double[] x, double[] y) {
    if (cuts.isEmpty()) {
      cuts.addAll(
          reduction.sorted.robust.stream()
              .filter(RobustConstraint::needsExchange)
              .flatMap(robust -> robust.firstCuts(robust.player == PlayerRole.X ? x : y).stream())
              .toList());
    }
    lifting = cuts.isEmpty() ? lifting : reduction.lift(cuts);
  }

  private Outcome solve(double[] x, double[] y, double asked) {
    feasibility = null;
    // Once the time is up, this must still reach the driver, which says so.
    Pair start = Checkpoint.during(() -> {}, () -> Starts.extended(lifting.form(), x, y, known));
    return engine.solve(
        new Reducible.Lifted(
            lifting.oracle(), () -> reduction.ownPart(lifting), start.x(), start.y(), asked));
  }

  /** Adds each worst t that matters, and that the cuts so far do not already account for. */
  private boolean addCuts(Feasibility check, Outcome last) {
    Pair at = pair(last);
    List<RobustConstraint.Cut> more = new ArrayList<>();
    check.searches.forEach(
        (robust, found) -> {
          if (robust.needsExchange()) {
            double least = negligible(robust, at, last.value());
            for (RobustConstraint.Worst worst : found) {
              double[] t = worst.excess().y();
              if (worst.excess().lowerBound() > least
                  && Vectors.isFinite(t)
                  && more.stream()
                      .noneMatch(c -> c.side().equals(worst.side()) && Arrays.equals(c.t(), t))) {
                more.add(robust.cut(worst.side(), t));
              }
            }
          }
        });
    if (!more.isEmpty()) {
      lifting = reduction.lift(Stream.concat(cuts.stream(), more.stream()).toList());
    }
    return cuts.addAll(more);
  }

  /** Returns the excess that costs nothing, or that the solver leaves at the cuts it has. */
  private double negligible(RobustConstraint robust, Pair at, double value) {
    double price =
        Vectors.sum(Objects.requireNonNull(lifting.form().multipliers.get(robust.node)).apply(at));
    double aim = price > 0 ? EXCHANGE_AIM * tolerance * Math.min(1, Math.abs(value) / price) : 0;
    double left =
        cuts.stream()
            .filter(cut -> cut.owner().equals(robust))
            .mapToDouble(cut -> Violation.of(cut.node(), at, Double.MAX_VALUE).amount())
            .max()
            .orElse(0);
    return Math.max(aim, 2 * left);
  }

  private Stop verdict(Stop stop, Feasibility check) {
    Violation worst = check.worst().orElse(null);
    Status status = stop.status();
    if (worst == null || status == Status.NON_FINITE) {
      return new Stop(status, stop.message() + caveats(check));
    }
    boolean ofY = reduction.constraints(PlayerRole.Y).contains(worst.constraint());
    boolean ranAway = stop.equals(ofY ? Stop.INNER_UNBOUNDED : Stop.OUTER_UNBOUNDED);
    if (status == Status.ITERATION_LIMIT || ranAway) {
      return new Stop(status, stop.message() + "; " + worst);
    }
    return Stop.stalled(
        "no point was found that meets the constraints: "
            + worst
            + "; check that they can all hold, and if they are not convex, try another start");
  }

  private String caveats(Feasibility check) {
    StringBuilder text = new StringBuilder();
    if (!check.unproven.isEmpty()) {
      text.append("; a search found no violation of ").append(check.unproven.get(0));
      text.append(", but that is not proven");
    }
    if (!reduction.unlifted.isEmpty()) {
      text.append("; ").append(reduction.unlifted.get(0)).append(" is followed by subgradients");
    }
    return text.toString();
  }

  /** The lifted Ψ is at least the user's, so its bound serves if it is finite and close. */
  private Enclosure enclose(Outcome last) {
    double[] x = userX(last);
    double[] y = userY(last.y());
    double value = engine.objective(x, y);
    double bound = liftedBound(last);
    if (!Double.isFinite(value) || bound - value <= last.optimality().allowedGap()) {
      return enclosure(last, value, bound);
    }
    if (!reduction.dualised) {
      return engine.enclose(reduction.plain, x, y, true);
    }
    CompiledOracle relaxed = reduction.relaxation(cuts);
    double[] outer =
        Starts.projected(Arrays.copyOf(last.x(), relaxed.p().dimension()), relaxed.p());
    double[] inner =
        Starts.projected(Arrays.copyOf(last.y(), relaxed.q().dimension()), relaxed.q());
    double other = engine.enclose(relaxed, outer, inner, false).upperBound();
    return enclosure(last, value, Math.min(bound, other + folding(other)));
  }

  private double liftedBound(Outcome last) {
    return reduction.hasExactWeights() ? last.enclosure().upperBound() : Double.POSITIVE_INFINITY;
  }

  private double folding(double bound) {
    return reduction.hasExactWeights() ? 0 : FOLDING * Math.abs(bound);
  }

  private Enclosure enclosure(Outcome last, double value, double bound) {
    double[] y = userY(last.y());
    InnerStructure structure = y.length == 0 ? InnerStructure.NONE : last.enclosure().structure();
    return Api.ACCESS.enclosure(value, bound, y, structure);
  }

  private Outcome cutShort(Outcome last, Stop stop) {
    double value = engine.objective(userX(last), userY(last.y()));
    return invert(last, stop, enclosure(last, value, liftedBound(last)));
  }

  private Outcome invert(Outcome last, Stop stop, Enclosure enclosure) {
    double[] x = userX(last);
    double[] y = userY(last.y());
    double value = engine.objective(x, y);
    Optimality lifted = last.optimality();
    Stop verdict = stop;
    if (stop.status() == Status.STATIONARY && !Double.isFinite(value)) {
      verdict = Stop.nonFinite("the objective as written, at the answer,");
    } else if (stop.status() == Status.STATIONARY
        && enclosure.lowerBound() == Double.POSITIVE_INFINITY) {
      verdict = Stop.INNER_UNBOUNDED;
    }
    boolean feasible =
        feasibility != null && feasibility.worst().isEmpty() && feasibility.unproven.isEmpty();
    return new Outcome(
        x,
        y,
        value,
        verdict,
        last.stationarity(),
        enclosure,
        last.counts(),
        new Optimality(
            lifted.method(),
            lifted.worstCases().stream()
                .map(point -> new WeightedPoint(userY(point.y()), point.weight()))
                .toList(),
            lifted.lowerBound() - folding(lifted.lowerBound()),
            feasible ? lifted.allowedGap() : Double.NEGATIVE_INFINITY,
            new HiddenState(
                lifting, List.copyOf(cuts), pair(last), lifted.worstCases(), feasibility)),
        new WeakReference<>(oracle));
  }

  private Pair pair(Outcome outcome) {
    return lifting.form().at(outcome.x(), outcome.y());
  }

  private double[] userX(Outcome outcome) {
    return Arrays.copyOf(outcome.x(), reduction.sorted.model.x().size());
  }

  private double[] userY(double[] lifted) {
    return Arrays.copyOf(lifted, reduction.sorted.model.y().size());
  }
}
