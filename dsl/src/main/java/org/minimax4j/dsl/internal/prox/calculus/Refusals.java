package org.minimax4j.dsl.internal.prox.calculus;

import java.util.List;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;

/** The errors for sums that cannot be composed. */
final class Refusals {
  private Refusals() {}

  static IllegalArgumentException empty(Stream<Placement> terms) {
    return new IllegalArgumentException(
        "the feasible set is empty: no point satisfies "
            + Placement.names(terms.filter(term -> term.function().hasDomain()))
            + "; widen or remove a constraint");
  }

  static IllegalArgumentException overflow(Stream<Placement> terms) {
    return new IllegalArgumentException(
        "the weights, scales and shifts of "
            + Placement.names(terms)
            + " are not finite when multiplied out; rescale the problem");
  }

  static IllegalArgumentException inexact(List<Placement> joint, Stream<Placement> others) {
    List<Placement> uneven =
        joint.stream().filter(term -> needsOneScale(term) && !term.isConformal()).toList();
    if (!uneven.isEmpty()) {
      return new NoExactProxException(
          Placement.names(uneven.stream())
              + " has no exact prox when its entries are scaled by different amounts; use one"
              + " scale, or make the scaled vector the variable");
    }
    return new NoExactProxException(
        "the sum of "
            + Placement.names(Stream.concat(joint.stream(), others))
            + " has no exact prox; put the terms on separate coordinates, or replace one by a"
            + " smooth term such as squaredNorm, or by a ball, ridge, half-space or hyperplane on"
            + " the whole argument of the other (docs/terms.md lists the exact sums)");
  }

  private static boolean needsOneScale(Placement term) {
    return term.function() instanceof ProximableTerm direct
        && !direct.isRadial()
        && !(direct instanceof L1Ball);
  }
}
