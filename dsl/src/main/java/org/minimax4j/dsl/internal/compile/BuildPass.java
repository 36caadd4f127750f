package org.minimax4j.dsl.internal.compile;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.solver.internal.Text;

/** Lays out each player's variables, and checks that all that the terms name is at hand. */
public final class BuildPass {
  private BuildPass() {}

  /** Returns the model, or refuses a variable that is not declared. */
  public static Model run(
      ExpressionNode objective,
      List<ExpressionNode> constraints,
      List<Leaf.Input> x,
      List<Leaf.Input> y,
      List<Map.Entry<Leaf.Input, double[]>> starts) {
    Model model = new Model(objective, constraints, new Layout(x), new Layout(y), starts);
    check(objective, constraints, model.x(), model.y());
    return model;
  }

  private static void check(
      ExpressionNode objective, List<ExpressionNode> constraints, Layout x, Layout y) {
    HeapEstimate.require(0, x, y);
    for (ExpressionNode root : Stream.concat(Stream.of(objective), constraints.stream()).toList()) {
      Set<Leaf.Input> quantified = ForAll.variables(root);
      for (ExpressionNode node : root.inOrder()) {
        if (node.what() instanceof Leaf.Input input
            && !(x.has(input) || y.has(input) || quantified.contains(input))) {
          throw new IllegalArgumentException(
              Text.format(
                  "the variable %s in %s is not declared; pass that very Variable to minimize(...)"
                      + " or maximize(...), or give it a set in forAll(...)",
                  input.name(), root));
        }
        if (node.what() instanceof Linear linear && linear.map() instanceof MatrixProduct product) {
          product.matrix().requireStored();
        }
      }
    }
  }
}
