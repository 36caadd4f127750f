package org.minimax4j.properties.internal.random;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Terms;
import org.minimax4j.properties.internal.random.Operations.Operation;

/**
 * The atoms inside expressions, each beside its definition. Their codes follow those of the smooth
 * {@link Operations}, and saved files hold them: only append.
 */
final class AtomOperations {
  static final List<Operation> ALL =
      List.of(
          (a, b, c) -> a.map(Terms::abs, Dual::abs),
          (a, b, c) -> a.map(Terms::relu, t -> t.max(0)),
          (a, b, c) -> a.zip(b, c, Terms::maximum, Dual::max),
          (a, b, c) -> a.zip(b, c, Terms::minimum, Dual::min),
          (a, b, c) -> a.map(e -> Terms.maximum(e, c.number), t -> t.max(c.number)),
          (a, b, c) -> join(a, b),
          penalty(Terms::l1, a -> each(a, Dual::abs)),
          penalty(Terms::l2Norm, a -> each(a, t -> t.times(t)).length()),
          penalty(
              Terms::lInfNorm,
              a -> a.entries().stream().map(Dual::abs).reduce(Dual::max).orElseThrow()),
          penalty(Terms::max, a -> largest(a, 1)),
          penalty(Terms::hinge, a -> each(a, t -> t.times(-1).plus(1).max(0))),
          penalty(Terms::positiveParts, a -> each(a, t -> t.max(0))),
          penalty(
              v -> Terms.elasticNet(v, 2, 0.5),
              a -> each(a, t -> t.abs().times(2).plus(t.times(t).times(0.5)))),
          penalty(v -> Terms.huber(v, 1), a -> each(a, AtomOperations::huber)),
          penalty(
              Terms::totalVariation,
              a ->
                  Node.total(
                      a.size(),
                      i -> i == 0 ? a.at(0).times(0) : a.at(i).plus(a.at(i - 1).times(-1)).abs())),
          penalty(
              v -> Terms.sumLargest(v, (v.size() + 1) / 2), a -> largest(a, (a.size() + 1) >> 1)),
          penalty(
              v -> Terms.cvar(v, 0.25),
              a -> largest(a, 0.75 * a.size()).times(1 / (0.75 * a.size()))),
          AtomOperations::lambdaMax,
          AtomOperations::nuclearNorm);

  private AtomOperations() {}

  private static Operation penalty(
      Function<Expression, Expression> term, Function<Node, Dual> twin) {
    return (a, b, c) -> Node.scalar(term.apply(a.asVector()), twin.apply(a));
  }

  private static Dual each(Node a, UnaryOperator<Dual> function) {
    return Node.total(a.size(), i -> function.apply(a.at(i)));
  }

  private static Dual huber(Dual t) {
    return Math.abs(t.value()) <= 1 ? t.times(t).times(0.5) : t.abs().plus(-0.5);
  }

  private static Node join(Node a, Node b) {
    return Node.vector(
        Terms.concat(a.expression(), b.expression()),
        a.size() + b.size(),
        i -> i < a.size() ? a.at(i) : b.at(i - a.size()));
  }

  /** Sorts by exchanges, and adds up the first so many entries. */
  private static Dual largest(Node a, double count) {
    Dual[] sorted = a.entries().toArray(Dual[]::new);
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < sorted.length; j++) {
        Dual smaller = sorted[i].min(sorted[j]);
        sorted[i] = sorted[i].max(sorted[j]);
        sorted[j] = smaller;
      }
    }
    return Node.total((int) Math.ceil(count), i -> sorted[i].times(Math.min(1, count - i)));
  }

  /** Returns the entries of a 2 × 2 matrix. */
  private static Node square(Node a, Node b, Constants c) {
    return join(a, b).through(c.matrix(4, a.size() + b.size()));
  }

  private static Dual hypot(Dual s, Dual t) {
    return s.times(s).plus(t.times(t)).length();
  }

  private static Node lambdaMax(Node a, Node b, Constants c) {
    Node m = square(a, b, c);
    Dual spread = hypot(m.at(0).plus(m.at(3).times(-1)), m.at(1).plus(m.at(2)));
    return Node.scalar(
        Terms.lambdaMax(Terms.reshape(m.expression(), 2, 2)),
        m.at(0).plus(m.at(3)).plus(spread).times(0.5));
  }

  /** The matrix is a scaled rotation plus a scaled reflection, and the larger of them decides. */
  private static Node nuclearNorm(Node a, Node b, Constants c) {
    Node m = square(a, b, c);
    Dual rotation = hypot(m.at(0).plus(m.at(3)), m.at(1).plus(m.at(2).times(-1)));
    Dual reflection = hypot(m.at(0).plus(m.at(3).times(-1)), m.at(1).plus(m.at(2)));
    return Node.scalar(
        Terms.nuclearNorm(Terms.reshape(m.expression(), 2, 2)), rotation.max(reflection));
  }
}
