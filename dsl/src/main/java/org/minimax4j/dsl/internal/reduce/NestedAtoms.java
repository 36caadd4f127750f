package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Algebra;
import org.minimax4j.dsl.internal.compile.Atom;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.linear.Summation;
import org.minimax4j.dsl.internal.ops.Dot;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.prox.sets.Box;

/**
 * Lifts the atoms that stand inside larger expressions. Where a player's cost rises with a convex
 * atom, the player may as well choose a hidden t that is at least the atom, and pay for t. This is
 * the graph implementation of Grant and Boyd, "Graph implementations for nonsmooth convex programs"
 * (2008), with the monotonicity proven by intervals.
 */
final class NestedAtoms {
  private final Formulation form;
  private final PlayerRole player;

  /** The atoms that the cost was not proven to rise with. */
  private final Set<ExpressionNode> kept = new HashSet<>();

  private NestedAtoms(Formulation form, PlayerRole player) {
    this.form = form;
    this.player = player;
  }

  /** Lifts what it can, from the outside in. */
  static void lift(Formulation form, PlayerRole player) {
    NestedAtoms pass = new NestedAtoms(form, player);
    boolean more = true;
    while (more) {
      more = pass.liftOutermost();
    }
  }

  private boolean liftOutermost() {
    ExpressionNode whole = Nodes.sum(form.terms);
    if (candidates(whole).isEmpty()) {
      return false;
    }
    ExpressionNode root = Nodes.replace(whole, this::asPenalties);
    Map<ExpressionNode, Box> ranges = new LinkedHashMap<>();
    candidates(root).forEach(atom -> ranges.put(atom, range(atom)));

    Formulation trial = form.copy();
    Map<ExpressionNode, ExpressionNode> tried = standIns(trial, ranges);
    IntervalSweep sweep = trial.sweep(trial.graph(substituted(root, tried)));
    IntervalVector slopes = player == PlayerRole.X ? sweep.gradientX() : sweep.gradientY();
    tried.forEach(
        (atom, t) -> {
          int from = trial.layout(player).offset((Leaf.Input) t.what());
          if (!IntStream.range(from, from + t.shape().size()).allMatch(i -> rises(slopes, i))) {
            ranges.remove(atom);
            kept.add(atom);
          }
        });
    if (ranges.isEmpty()) {
      return false;
    }
    Map<ExpressionNode, ExpressionNode> standIns = standIns(form, ranges);
    form.terms.clear();
    form.terms.add(substituted(root, standIns));
    Lifter lifter = new Lifter(form, player);
    standIns.forEach((atom, t) -> lifter.epigraph(atom, atom, t));
    return true;
  }

  private boolean rises(IntervalVector slopes, int i) {
    return (player == PlayerRole.X ? slopes.low(i) : -slopes.high(i)) >= -Double.MIN_NORMAL;
  }

  /** An atom of both players is y's to lift, since y chooses last. */
  private List<ExpressionNode> candidates(ExpressionNode root) {
    return Nodes.outermostAtoms(root).stream()
        .filter(atom -> !kept.contains(atom) && Lifter.hasEpigraph(atom))
        .filter(atom -> Nodes.uses(atom, form.layout(player)::has))
        .filter(atom -> player == PlayerRole.Y || !Nodes.uses(atom, form.layout(PlayerRole.Y)::has))
        .toList();
  }

  /** A sum of entrywise atoms needs one hidden value as a penalty, and not one for each entry. */
  private @Nullable ExpressionNode asPenalties(ExpressionNode node) {
    if (Atom.of(node) != null) {
      return node;
    }
    boolean sums =
        node.what() instanceof Dot
            || (node.what() instanceof Linear linear && linear.map() instanceof Summation);
    if (!sums || node.shape().size() > 1 || node.arguments().get(0).shape().size() == 1) {
      return null;
    }
    WeightedSum sum = new WeightedSum(node);
    if (sum.penalties.stream().allMatch(addend -> addend.penalty().equals(addend.origin()))) {
      return null;
    }
    List<ExpressionNode> terms = new ArrayList<>(List.of(sum.without(sum.penalties)));
    sum.penalties.forEach(addend -> terms.add(Algebra.scale(addend.weight(), addend.penalty())));
    return Nodes.sum(terms);
  }

  /** The cost has to rise only over the values that the atom can take, so t is kept to those. */
  private Box range(ExpressionNode atom) {
    Graph graph = form.graph(atom);
    IntervalVector range = form.sweep(graph).of(graph.root().index());
    return new Box(
        IntStream.range(0, range.size()).mapToDouble(range::low).toArray(),
        IntStream.range(0, range.size()).mapToDouble(range::high).toArray());
  }

  private Map<ExpressionNode, ExpressionNode> standIns(
      Formulation into, Map<ExpressionNode, Box> ranges) {
    Map<ExpressionNode, ExpressionNode> standIns = new LinkedHashMap<>();
    ranges.forEach(
        (atom, range) -> {
          standIns.put(atom, into.hide(player, atom, atom.shape(), atom));
          into.restrain(player, range, 1, atom.shape().size(), 1);
        });
    return standIns;
  }

  private static ExpressionNode substituted(
      ExpressionNode root, Map<ExpressionNode, ExpressionNode> standIns) {
    return Nodes.replace(
        root, node -> Atom.of(node) == null ? null : standIns.getOrDefault(node, node));
  }
}
