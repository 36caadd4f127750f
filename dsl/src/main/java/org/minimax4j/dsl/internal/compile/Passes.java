package org.minimax4j.dsl.internal.compile;

import java.util.List;
import java.util.Map;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;

/** The compiler: four passes, each of which reads only the model and what the one before made. */
public final class Passes {
  private Passes() {}

  /** Compiles a declaration, or refuses it with the term at fault and the remedy. */
  public static CompiledModel compile(
      ExpressionNode objective,
      List<ExpressionNode> constraints,
      List<Leaf.Input> x,
      List<Leaf.Input> y,
      List<Map.Entry<Leaf.Input, double[]>> starts) {
    Model model = BuildPass.run(objective, constraints, x, y, starts);
    ReducePass.Reduced reduced = ReducePass.run(model);
    SortPass.Sorted sorted = SortPass.run(model, reduced);
    return AssemblePass.run(model, sorted);
  }
}
