package org.minimax4j.dsl.internal.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/** Sorts the terms of an objective into f, p and q. */
final class Sorter {
  final List<Placement> onX = new ArrayList<>();
  final List<Placement> onY = new ArrayList<>();
  private final Layout x;
  private final Layout y;
  private final IdentityHashMap<ExpressionNode, Double> weights = new IdentityHashMap<>();
  private @Nullable ExpressionNode smooth;

  Sorter(ExpressionNode objective, List<ExpressionNode> constraints, Layout x, Layout y) {
    this.x = x;
    this.y = y;
    weights.put(objective, 1.0);
    List<ExpressionNode> order = objective.inOrder();
    for (int i = order.size() - 1; i >= 0; i--) {
      Double weight = weights.get(order.get(i));
      if (weight != null) {
        sort(order.get(i), weight);
      }
    }
    // The terms were met last first; messages should name them as they were written.
    Collections.reverse(onX);
    Collections.reverse(onY);
    constraints.forEach(constraint -> place(constraint, 0));
  }

  /** Returns f. */
  ExpressionNode smooth() {
    return smooth == null ? Algebra.constant("0", 0) : smooth;
  }

  private void sort(ExpressionNode node, double weight) {
    if (!Double.isFinite(weight)) {
      throw Require.refuse("the weight of " + node, weight, "factors with a finite product");
    }
    if (node.isSmooth()) {
      addSmooth(Algebra.scale(weight, node));
    } else if (node.what() instanceof Nonsmooth) {
      place(node, weight);
    } else if (node.what() instanceof Add add) {
      for (int k = 0; k < 2; k++) {
        weights.merge(node.arguments().get(k), weight * add.sign(k), Double::sum);
      }
    } else {
      EntrywiseAffine link = EntrywiseAffine.of(node);
      if (link == null) {
        throw new IllegalArgumentException(
            node
                + " has a nonsmooth term inside it; only add such terms to the objective, with"
                + " constant weights");
      }
      weights.merge(link.argument(), weight * link.factor().applyAsDouble(0), Double::sum);
      double offset = link.offset().applyAsDouble(0);
      if (offset != 0) {
        addSmooth(Algebra.constant("the constant in " + node, weight * offset));
      }
    }
  }

  private void addSmooth(ExpressionNode term) {
    smooth = smooth == null ? term : new ExpressionNode(Add.PLUS, Shape.SCALAR, term, smooth);
  }

  private void place(ExpressionNode term, double weight) {
    Coordinates coordinates = new Coordinates(term);
    Leaf.Input variable = coordinates.variable();
    boolean minimised = x.has(variable);
    if (minimised ? weight < 0 : weight > 0) {
      throw new IllegalArgumentException(
          Text.format(
              "%s has the weight %s, but %s is %s, so that sign makes it nonconvex and it has no"
                  + " exact prox; %s it instead",
              term,
              weight,
              variable.name(),
              minimised ? "minimised" : "maximised",
              minimised ? "add (plus)" : "subtract (minus)"));
    }
    coordinates.place(
        (minimised ? x : y).offset(variable),
        ((Nonsmooth) term.what()).function().isSet() ? 1 : Math.abs(weight),
        minimised ? onX : onY);
  }
}
