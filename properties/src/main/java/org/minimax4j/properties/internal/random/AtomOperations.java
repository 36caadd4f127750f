package org.minimax4j.properties.internal.random;

import java.util.List;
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
          (a, b, c) -> join(a, b));

  private AtomOperations() {}

  private static Node join(Node a, Node b) {
    return Node.vector(
        Terms.concat(a.expression(), b.expression()),
        a.size() + b.size(),
        i -> i < a.size() ? a.at(i) : b.at(i - a.size()));
  }
}
