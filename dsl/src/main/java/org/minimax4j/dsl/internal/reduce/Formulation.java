package org.minimax4j.dsl.internal.reduce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Algebra;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.compile.Folding;
import org.minimax4j.dsl.internal.compile.Formulas;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;

/**
 * A problem {@code f + p - q} as the passes build it. Hidden variables come after the user's, so
 * the user's coordinates stay where they are. It is not changed once it has been assembled.
 */
final class Formulation {
  /**
   * A variable that a reduction added.
   *
   * @param origin the atom or constraint that it serves
   * @param start its value at the start, in the other variables; null for a multiplier
   */
  record Hidden(Leaf.Input variable, ExpressionNode origin, @Nullable ExpressionNode start) {}

  /** The terms of f, the last written first. They may hold atoms. */
  final List<ExpressionNode> terms = new ArrayList<>();

  final List<Hidden> hidden = new ArrayList<>();

  /** How to read the multiplier of each lifted atom or constraint from a solution. */
  final Map<ExpressionNode, Function<Pair, double[]>> multipliers = new HashMap<>();

  private final Side x;
  private final Side y;

  /** One player's variables and convex terms. */
  private static final class Side {
    final List<Leaf.Input> variables = new ArrayList<>();
    final List<Placement> placements = new ArrayList<>();
    int size;
    @Nullable Layout layout;
    @Nullable ConvexSum sum;

    Side(Layout layout) {
      this.layout = layout;
      variables.addAll(layout.variables());
      size = layout.size();
    }
  }

  Formulation(Layout x, Layout y) {
    this.x = new Side(x);
    this.y = new Side(y);
  }

  Formulation copy() {
    Formulation copy = new Formulation(layout(PlayerRole.X), layout(PlayerRole.Y));
    copy.terms.addAll(terms);
    copy.hidden.addAll(hidden);
    copy.multipliers.putAll(multipliers);
    for (PlayerRole player : PlayerRole.values()) {
      copy.side(player).placements.addAll(side(player).placements);
      copy.side(player).sum = side(player).sum;
    }
    return copy;
  }

  private Side side(PlayerRole player) {
    return player == PlayerRole.X ? x : y;
  }

  Layout layout(PlayerRole player) {
    Side side = side(player);
    if (side.layout == null) {
      side.layout = new Layout(side.variables);
    }
    return side.layout;
  }

  /** Returns p or q. */
  ConvexSum sum(PlayerRole player) {
    Side side = side(player);
    if (side.sum == null) {
      side.sum = Composer.compose(side.size, side.placements);
    }
    return side.sum;
  }

  /** Adds terms to p or q, or throws and leaves it as it was if the sum cannot be composed. */
  void compose(PlayerRole player, List<Placement> more) {
    Side side = side(player);
    List<Placement> all = Stream.concat(side.placements.stream(), more.stream()).toList();
    side.sum = Composer.compose(side.size, all);
    side.placements.addAll(more);
  }

  /** Adds a term to what a player pays: f for x, and -f for y. */
  void charge(PlayerRole player, double weight, ExpressionNode term) {
    terms.add(Algebra.scale(player == PlayerRole.X ? weight : -weight, term));
  }

  /** Gives a player a new variable, which messages name by its origin. */
  ExpressionNode hide(
      PlayerRole player, ExpressionNode origin, Shape shape, @Nullable ExpressionNode start) {
    Side side = side(player);
    Leaf.Input variable =
        new Leaf.Input((start == null ? "the multiplier of " : "") + origin, shape);
    hidden.add(new Hidden(variable, origin, start));
    side.variables.add(variable);
    side.size += shape.size();
    side.layout = null;
    side.sum = null;
    return Nodes.of(variable);
  }

  /** Applies a term to each consecutive piece of the variable that a player was last given. */
  void restrain(PlayerRole player, ConvexTerm term, int rows, int columns, double weight) {
    Side side = side(player);
    Leaf.Input variable = side.variables.get(side.variables.size() - 1);
    int length = rows * columns;
    double[] ones = Nodes.filled(length, 1);
    double[] zeros = new double[length];
    for (int from = side.size - variable.shape().size(); from < side.size; from += length) {
      int[] at = IntStream.range(from, from + length).toArray();
      side.placements.add(
          new Placement(variable::name, term, rows, columns, at, ones, zeros, weight));
    }
  }

  Graph graph(ExpressionNode root) {
    return new Graph(Formulas.evaluable(root), layout(PlayerRole.X), layout(PlayerRole.Y));
  }

  /** Encloses the parts of a graph over the domains of p and q. */
  IntervalSweep sweep(Graph graph) {
    return IntervalSweep.over(graph, sum(PlayerRole.X), sum(PlayerRole.Y), false);
  }

  CompiledOracle assemble(Folding folding) {
    return new CompiledOracle(
        graph(Nodes.sum(terms)), sum(PlayerRole.X), sum(PlayerRole.Y), folding);
  }

  Pair at(double[] atX, double[] atY) {
    return new Pair(layout(PlayerRole.X), layout(PlayerRole.Y), atX, atY);
  }
}
