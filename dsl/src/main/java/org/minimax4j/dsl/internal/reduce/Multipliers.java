package org.minimax4j.dsl.internal.reduce;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Folding;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.WeightedPoint;

/**
 * The multipliers of the terms in one player's p or q, which a prox does not give. This lifts them
 * all, and finds the hidden variables that balance the gradient of the rest.
 */
final class Multipliers {
  private final SortPass.Share terms;
  private final Lazy<Map<ExpressionNode, double[]>> all;

  /** Takes the player's point, and the gradient there of what it pays besides the terms. */
  Multipliers(SortPass.Share terms, Layout player, double[] point, Supplier<double[]> gradient) {
    this.terms = terms;
    all = new Lazy<>(() -> solve(player, point, gradient.get()));
  }

  /** Returns null for a node that is none of the terms. */
  double @Nullable [] of(ExpressionNode node) {
    boolean known =
        terms.constraints().contains(node)
            || terms.penalties().stream().anyMatch(addend -> addend.origin().equals(node));
    return known ? all.get().get(node) : null;
  }

  private Map<ExpressionNode, double[]> solve(Layout player, double[] point, double[] gradient) {
    if (!Vectors.isFinite(point) || !Vectors.isFinite(gradient)) {
      throw new IllegalStateException("the solution has no multipliers, as it is not finite");
    }
    Formulation form = new Formulation(player, Nodes.NOBODY);
    for (Leaf.Input z : player.variables()) {
      ExpressionNode slope = Nodes.constant(Nodes.entries(player, z, gradient), z.shape());
      form.charge(PlayerRole.X, 1, Nodes.dot(slope, Nodes.of(z)));
    }
    Lifter lifter = new Lifter(form, PlayerRole.X);
    terms.penalties().forEach(lifter::penalty);
    terms.constraints().forEach(lifter::constraint);
    Pair start = Starts.extended(form, point, new double[0], Map.of());
    List<WeightedPoint> ys = List.of(new WeightedPoint(start.y(), 1));
    Pair at =
        form.at(point, new MultiplierEstimate(form.assemble(new Folding()), point, ys, 0).solve());
    Map<ExpressionNode, double[]> found = new HashMap<>();
    form.multipliers.forEach((node, reader) -> found.put(node, reader.apply(at)));
    return found;
  }
}
