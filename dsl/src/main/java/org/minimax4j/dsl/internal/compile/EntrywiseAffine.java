package org.minimax4j.dsl.internal.compile;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.dsl.internal.ops.Quotient;
import org.minimax4j.dsl.internal.tape.Tape;

/**
 * A node whose entry i is {@code factor(i) * argument[i] + offset(i)}, for constants. Each comes
 * rounded, and as an interval that holds its exact value.
 */
public record EntrywiseAffine(
    ExpressionNode argument,
    IntToDoubleFunction factor,
    IntToDoubleFunction offset,
    IntFunction<Interval> exactFactor,
    IntFunction<Interval> exactOffset) {
  private EntrywiseAffine(ExpressionNode argument, double factor, double offset, Interval exact) {
    this(argument, i -> factor, i -> offset, i -> exact, i -> Interval.of(offset));
  }

  /** Returns null if the node has another form. */
  public static @Nullable EntrywiseAffine of(ExpressionNode node) {
    if (node.isConstant() || node.arguments().isEmpty()) {
      return null;
    }
    ExpressionNode first = node.arguments().get(0);
    if (node.what() instanceof Elementwise elementwise) {
      if (elementwise.function() instanceof Affine affine) {
        return new EntrywiseAffine(
            first, affine.factor(), affine.offset(), Interval.of(affine.factor()));
      }
      return elementwise.function() instanceof Quotient quotient
          ? new EntrywiseAffine(first, 1 / quotient.divisor(), 0, quotient.range(Interval.ONE))
          : null;
    }
    int varying = first.isConstant() ? 1 : 0;
    if (!(node.what() instanceof Add || node.what() instanceof Multiply)
        || !node.arguments().get(1 - varying).isConstant()) {
      return null;
    }
    ExpressionNode argument = node.arguments().get(varying);
    Layout none = new Layout(List.of());
    Graph graph = new Graph(node.arguments().get(1 - varying), none, none);
    double[] other = new Tape(graph, tape -> Optional.empty()).entries(graph.root().index());
    IntervalVector exact = IntervalSweep.at(graph, new double[0]).of(graph.root().index());
    return node.what() instanceof Add add
        ? new EntrywiseAffine(
            argument,
            i -> add.sign(varying),
            i -> add.sign(1 - varying) * other[i],
            i -> Interval.of(add.sign(varying)),
            i -> exact.get(i).times(add.sign(1 - varying)))
        : new EntrywiseAffine(argument, i -> other[i], i -> 0, exact::get, i -> Interval.ZERO);
  }
}
