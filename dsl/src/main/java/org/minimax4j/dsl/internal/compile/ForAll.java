package org.minimax4j.dsl.internal.compile;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.solver.internal.Require;

/**
 * A constraint, the first argument, that must hold wherever the other arguments do.
 *
 * @param sets the number of those others
 */
public record ForAll(int sets) implements Notation {
  /** Quantifies a constraint. One that is quantified already gains the further sets. */
  public static ExpressionNode of(ExpressionNode constraint, List<ExpressionNode> sets) {
    Require.atLeast("the number of sets in forAll", sets.size(), 1);
    for (ExpressionNode set : sets) {
      if (set.what() instanceof ForAll) {
        throw Require.refuse("a set in forAll", set, "a constraint without forAll");
      }
    }
    List<ExpressionNode> arguments =
        new ArrayList<>(
            constraint.what() instanceof ForAll ? constraint.arguments() : List.of(constraint));
    arguments.addAll(sets);
    return new ExpressionNode(
        new ForAll(arguments.size() - 1), Shape.SCALAR, arguments.toArray(ExpressionNode[]::new));
  }

  /** Returns the variables that the sets of a node name, in order; none if it has no forAll. */
  public static Set<Leaf.Input> variables(ExpressionNode node) {
    Set<Leaf.Input> variables = new LinkedHashSet<>();
    for (int k = 1; node.what() instanceof ForAll && k < node.arguments().size(); k++) {
      for (ExpressionNode below : node.arguments().get(k).inOrder()) {
        if (below.what() instanceof Leaf.Input input) {
          variables.add(input);
        }
      }
    }
    return variables;
  }

  @Override
  public String format(Operands operands) {
    return IntStream.rangeClosed(1, sets)
        .mapToObj(k -> operands.at(k, Binding.SUM))
        .collect(Collectors.joining(" and ", operands.at(0, Binding.SUM) + " for all ", ""));
  }
}
