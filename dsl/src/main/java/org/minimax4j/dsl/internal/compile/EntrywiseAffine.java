package org.minimax4j.dsl.internal.compile;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.dsl.internal.ops.Quotient;
import org.minimax4j.dsl.internal.tape.Tape;

/** A node whose entry i is {@code factor(i) * argument[i] + offset(i)}, for constants. */
record EntrywiseAffine(
    ExpressionNode argument, IntToDoubleFunction factor, IntToDoubleFunction offset) {
  /** Returns null if the node has another form. */
  static @Nullable EntrywiseAffine of(ExpressionNode node) {
    if (node.isConstant() || node.arguments().isEmpty()) {
      return null;
    }
    ExpressionNode first = node.arguments().get(0);
    if (node.what() instanceof Elementwise elementwise) {
      if (elementwise.function() instanceof Affine affine) {
        return new EntrywiseAffine(first, i -> affine.factor(), i -> affine.offset());
      }
      return elementwise.function() instanceof Quotient quotient
          ? new EntrywiseAffine(first, i -> 1 / quotient.divisor(), i -> 0)
          : null;
    }
    int varying = first.isConstant() ? 1 : 0;
    if (!(node.what() instanceof Add || node.what() instanceof Multiply)
        || !node.arguments().get(1 - varying).isConstant()) {
      return null;
    }
    ExpressionNode argument = node.arguments().get(varying);
    double[] other = evaluate(node.arguments().get(1 - varying));
    return node.what() instanceof Add add
        ? new EntrywiseAffine(
            argument, i -> add.sign(varying), i -> add.sign(1 - varying) * other[i])
        : new EntrywiseAffine(argument, i -> other[i], i -> 0);
  }

  private static double[] evaluate(ExpressionNode constant) {
    Layout none = new Layout(List.of());
    Graph graph = new Graph(constant, none, none);
    return new Tape(graph, tape -> Optional.empty()).entries(graph.root().index());
  }
}
