package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.Player;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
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
  private final List<Multipliers> exact = new ArrayList<>();

  Answer(Reduction reduction, Result given) {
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
    for (Player player : Player.values()) {
      SortPass.Share terms = sorted.exact(player);
      if (!terms.constraints().isEmpty() || !terms.penalties().isEmpty()) {
        double[] gradient = gradient(reduction, outcome, player);
        exact.add(new Multipliers(terms, sorted.base.layout(player), at.of(player), gradient));
      }
    }
  }

  /** Returns the gradient of what a player pays besides its own p or q; x meets the worst cases. */
  private double[] gradient(Reduction reduction, Outcome outcome, Player player) {
    Slice slice = (hidden == null ? reduction.plain : hidden.lifting().oracle()).newSlice();
    double[] x = hidden == null ? outcome.x() : hidden.at().x();
    slice.moveTo(x);
    if (player == Player.Y) {
      double[] y = hidden == null ? outcome.y() : hidden.at().y();
      double[] gradient = new double[y.length];
      slice.gradientY(y, gradient);
      Vectors.scale(-1, gradient, gradient);
      return gradient;
    }
    double[] total = new double[x.length];
    double[] gradient = new double[x.length];
    for (WeightedPoint point :
        hidden == null ? outcome.optimality().worstCases() : hidden.worstCases()) {
      slice.gradientX(point.y(), gradient);
      Vectors.addScaled(total, point.weight(), gradient, total);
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
      return reader.apply(hidden.at());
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
