package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.WeightedPoint;

/** A result, with what it says of the constraints. That of a plain problem keeps no data alive. */
public final class Answer {
  /** What a solver of the user's, which states no tolerance, is held to. */
  private static final double TOLERANCE = 1e-6;

  final @Nullable HiddenState hidden;
  private final Result result;
  private final Lazy<Double> violation;

  /** The lifted pair to read multipliers from. */
  private final Lazy<Pair> refined;

  private final List<Multipliers> exact = new ArrayList<>();

  Answer(Reduction reduction, Result given, Function<CompiledOracle, MinimaxOracle> whole) {
    Outcome outcome = Api.ACCESS.outcome(given);
    SortPass sorted = reduction.sorted;
    hidden =
        outcome.optimality().hidden() instanceof HiddenState state
                && state.lifting().owner().equals(reduction)
            ? state
            : null;
    Feasibility known = hidden == null ? null : hidden.feasibility();
    Pair at = sorted.base.at(outcome.x(), outcome.y());
    violation =
        reduction.isPlain()
            ? new Lazy<>(() -> 0.0)
            : new Lazy<>(
                () -> (known != null ? known : new Feasibility(sorted, at, TOLERANCE)).amount());
    Stop stop = outcome.stop();
    if (hidden == null && stop.status() == Status.STATIONARY && !reduction.isPlain()) {
      stop =
          new Feasibility(sorted, at, TOLERANCE)
              .worst()
              .map(worst -> Stop.stalled("the solver claims success, but " + worst))
              .orElse(stop);
    }
    result = stop.equals(outcome.stop()) ? given : Api.ACCESS.result(outcome.with(stop));
    HiddenState lifted = hidden;
    refined = new Lazy<>(() -> refine(Objects.requireNonNull(lifted), whole));
    for (PlayerRole player : PlayerRole.values()) {
      SortPass.Share terms = sorted.exact(player);
      if (!terms.constraints().isEmpty() || !terms.penalties().isEmpty()) {
        Supplier<double[]> gradient;
        if (lifted == null) {
          double[] now =
              gradient(whole.apply(reduction.plain), at, outcome.optimality().worstCases(), player);
          gradient = () -> now;
        } else {
          gradient =
              () ->
                  gradient(
                      whole.apply(lifted.lifting().oracle()),
                      refined.get(),
                      worstCases(lifted),
                      player);
        }
        exact.add(new Multipliers(terms, sorted.base.layout(player), at.of(player), gradient));
      }
    }
  }

  /** Under high penalties, x can be right to many digits while its multipliers are not. */
  private static Pair refine(HiddenState state, Function<CompiledOracle, MinimaxOracle> whole) {
    Reduction owner = state.lifting().owner();
    Pair at = state.at();
    if (owner.dualised
        || owner.constraints(PlayerRole.X).isEmpty()
        || state.worstCases().isEmpty()) {
      return at;
    }
    int from = owner.sorted.model.y().size();
    CompiledOracle lifted = state.lifting().oracle();
    double[] y =
        new MultiplierEstimate(whole.apply(lifted), lifted.q(), at.x(), state.worstCases(), from)
            .solve();
    return new Pair(at.ofX(), at.ofY(), at.x(), y);
  }

  private List<WeightedPoint> worstCases(HiddenState state) {
    int from = state.lifting().owner().sorted.model.y().size();
    List<WeightedPoint> points = new ArrayList<>();
    for (WeightedPoint point : state.worstCases()) {
      double[] y = refined.get().y().clone();
      System.arraycopy(point.y(), 0, y, 0, from);
      points.add(new WeightedPoint(y, point.weight()));
    }
    return points;
  }

  /** Returns the gradient of what a player pays besides its p or q; x meets the worst cases. */
  private static double[] gradient(
      MinimaxOracle oracle, Pair at, List<WeightedPoint> worstCases, PlayerRole player) {
    Slice slice = oracle.newSlice();
    slice.moveTo(at.x());
    double[] total = new double[at.of(player).length];
    if (player == PlayerRole.Y) {
      slice.gradientY(at.y(), total);
      Vectors.scale(-1, total, total);
      return total;
    }
    double[] part = total.clone();
    for (WeightedPoint point : worstCases) {
      slice.gradientX(point.y(), part);
      Vectors.addScaled(total, point.weight(), part, total);
    }
    return total;
  }

  /** Returns the result, which is no success if it breaks a constraint. */
  public Result result() {
    return result;
  }

  /** Returns the largest violation of a constraint. */
  public double violation() {
    return violation.get();
  }

  /** Returns the multiplier of a constraint or a penalty, or null if there is none. */
  public double @Nullable [] multiplier(ExpressionNode node) {
    Function<Pair, double[]> reader =
        hidden == null ? null : hidden.lifting().form().multipliers.get(node);
    if (hidden != null && reader != null) {
      return reader.apply(refined.get());
    }
    for (Multipliers terms : exact) {
      double[] found = terms.of(node);
      if (found != null) {
        return found.clone();
      }
    }
    return null;
  }
}
