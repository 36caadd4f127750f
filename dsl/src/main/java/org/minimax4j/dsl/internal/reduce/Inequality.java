package org.minimax4j.dsl.internal.reduce;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.compile.Algebra;
import org.minimax4j.dsl.internal.compile.Atom;
import org.minimax4j.dsl.internal.compile.Comparison;
import org.minimax4j.dsl.internal.compile.Indexing;
import org.minimax4j.dsl.internal.compile.Nonsmooth;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.solver.internal.Vectors;

/**
 * One side of a constraint, as an expression whose entries must all be at most 0.
 *
 * @param from the entry of the constraint that its first entry stands for
 */
record Inequality(ExpressionNode excess, int from) {
  /** Returns the sides of a comparison or a box, and null for any other set. */
  static @Nullable List<Inequality> sides(ExpressionNode constraint) {
    if (constraint.what() instanceof Comparison comparison) {
      ExpressionNode excess = Comparison.excess(constraint);
      if (comparison == Comparison.EQUAL_TO) {
        return whole(excess, Algebra.scale(-1, excess));
      }
      Atom atom = Atom.of(excess.arguments().get(0));
      if (atom == null || atom.summed() || !(atom.term() instanceof L1Norm)) {
        return whole(excess);
      }
      ExpressionNode bound = excess.arguments().get(1);
      return whole(
          Nodes.minus(atom.argument(), bound),
          Nodes.minus(Algebra.scale(-1, atom.argument()), bound));
    }
    if (!(((Nonsmooth) constraint.what()).function() instanceof Box)) {
      return null;
    }
    ExpressionNode e = constraint.arguments().get(0);
    ConvexSum box = ExactForms.indicator(constraint);
    return Stream.concat(below(e, box::high), below(Algebra.scale(-1, e), i -> -box.low(i)))
        .toList();
  }

  private static List<Inequality> whole(ExpressionNode... excesses) {
    return Arrays.stream(excesses).map(excess -> new Inequality(excess, 0)).toList();
  }

  private static Stream<Inequality> below(ExpressionNode e, IntToDoubleFunction bound) {
    double[] bounds = IntStream.range(0, e.shape().size()).mapToDouble(bound).toArray();
    if (Vectors.isFinite(bounds)) {
      return whole(Nodes.minus(e, Nodes.constant(bounds, e.shape()))).stream();
    }
    return IntStream.range(0, bounds.length)
        .filter(i -> Double.isFinite(bounds[i]))
        .mapToObj(
            i -> new Inequality(Nodes.minus(Indexing.entry(e, i), Nodes.number(bounds[i])), i));
  }

  int size() {
    return excess.shape().size();
  }
}
