package org.minimax4j.dsl.internal.reduce;

import java.util.List;
import java.util.Map;
import org.minimax4j.dsl.internal.compile.BuildPass;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;

/** The compiler. It builds the model, sorts its terms, lifts what is left, and finds a start. */
public final class Passes {
  private Passes() {}

  /** Compiles a declaration, or refuses it with the term at fault and the remedy. */
  public static CompiledModel compile(
      ExpressionNode objective,
      List<ExpressionNode> constraints,
      List<Leaf.Input> x,
      List<Leaf.Input> y,
      List<Map.Entry<Leaf.Input, double[]>> starts) {
    return new CompiledModel(new Reduction(BuildPass.run(objective, constraints, x, y, starts)));
  }
}
