package org.minimax4j.dsl.internal.compile;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.atoms.LargestEntries;
import org.minimax4j.dsl.internal.atoms.PerRun;
import org.minimax4j.dsl.internal.atoms.Relu;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.linear.Summation;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.solver.internal.Require;

/**
 * Builds the nodes that join expressions, from linear maps and sums, which every analysis knows.
 */
public final class Stacking {
  private Stacking() {}

  /** Returns the entries of all the parts in turn, as a vector. */
  public static ExpressionNode concat(List<ExpressionNode> parts) {
    Require.atLeast("the number of parts in concat", parts.size(), 1);
    ExpressionNode joined =
        parts.size() == 1 ? spread(parts.get(0), parts.get(0).shape().size(), 0, 1) : join(parts);
    return joined.writtenAs(
        operands ->
            IntStream.range(0, parts.size())
                .mapToObj(k -> operands.at(k, Notation.Binding.SUM))
                .collect(Collectors.joining(", ", "concat(", ")")),
        parts.toArray(ExpressionNode[]::new));
  }

  /** Joins half to half, so that an entry is copied only a logarithmic number of times. */
  private static ExpressionNode join(List<ExpressionNode> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    ExpressionNode head = join(parts.subList(0, parts.size() / 2));
    ExpressionNode tail = join(parts.subList(parts.size() / 2, parts.size()));
    int size = Math.addExact(head.shape().size(), tail.shape().size());
    return sum(spread(head, size, 0, 1), spread(tail, size, head.shape().size(), 1));
  }

  /** Returns the entrywise maximum. */
  public static ExpressionNode maximum(ExpressionNode a, ExpressionNode b) {
    return larger(a, b).writtenAs(Notation.call("maximum"), a, b);
  }

  private static ExpressionNode larger(ExpressionNode a, ExpressionNode b) {
    ExpressionNode both = Algebra.combine("maximum", Add.PLUS, a, b);
    if (isZero(a) || isZero(b)) {
      ExpressionNode other = both.arguments().get(isZero(a) ? 1 : 0);
      return new ExpressionNode(new Elementwise(new Relu()), both.shape(), other);
    }
    int size = Math.multiplyExact(2, both.shape().size());
    ExpressionNode pairs =
        sum(
            spread(both.arguments().get(0), size, 0, 2),
            spread(both.arguments().get(1), size, 1, 2));
    return new ExpressionNode(new PerRun(new LargestEntries(1), 2), both.shape(), pairs);
  }

  /** Returns the entrywise minimum, as {@code -maximum(-a, -b)}. */
  public static ExpressionNode minimum(ExpressionNode a, ExpressionNode b) {
    Shape shape = Algebra.combine("minimum", Add.PLUS, a, b).shape();
    ExpressionNode written = new ExpressionNode(Notation.call("minimum"), shape, a, b);
    ExpressionNode negated = larger(negate(a), negate(b)).writtenAs(Algebra.scale(-1, written));
    return Algebra.scale(-1, negated).writtenAs(written);
  }

  private static ExpressionNode negate(ExpressionNode u) {
    return isZero(u) ? u : Algebra.scale(-1, u);
  }

  private static boolean isZero(ExpressionNode u) {
    return u.what() instanceof Leaf.Constant constant && ArrayMath.allEqual(constant.values(), 0);
  }

  private static ExpressionNode sum(ExpressionNode u, ExpressionNode v) {
    return new ExpressionNode(Add.PLUS, u.shape(), u, v);
  }

  /** Returns a vector of zeros, but for the entries of u at {@code offset + k * stride}. */
  private static ExpressionNode spread(ExpressionNode u, int size, int offset, int stride) {
    Selection places = new Selection(size, offset, 1, u.shape().size(), 0, stride);
    return new ExpressionNode(new Linear(new Summation(places), "", ""), Shape.vector(size), u);
  }
}
