package org.minimax4j.dsl.internal.prox;

import java.util.List;
import java.util.stream.Stream;

/** The errors for sums that cannot be composed, and for a prox that cannot be found. */
final class Refusals {
  private Refusals() {}

  static IllegalArgumentException empty(Stream<Placement> terms) {
    return new IllegalArgumentException(
        "the feasible set is empty: no point satisfies "
            + Placement.names(terms.filter(Refusals::hasDomain))
            + "; widen or remove a constraint");
  }

  static IllegalStateException diverged(int terms) {
    return new IllegalStateException(
        "a prox did not converge (constraints in its block: "
            + terms
            + "); drop those that are nearly redundant, or rescale the problem");
  }

  private static boolean hasDomain(Placement term) {
    Family family = term.family();
    return family.isSet()
        || family instanceof UserTerm
        || family instanceof LogBarrier
        || family instanceof NegativeEntropy;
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
      return new IllegalArgumentException(
          Placement.names(uneven.stream())
              + " has no exact prox when its entries are scaled by different amounts; use one"
              + " scale, or make the scaled vector the variable");
    }
    return new IllegalArgumentException(
        "the sum of "
            + Placement.names(Stream.concat(joint.stream(), others))
            + " has no exact prox; put the terms on separate coordinates, or replace one by a"
            + " smooth term such as squaredNorm, or by a ball, ridge, half-space or hyperplane on"
            + " the whole argument of the other (docs/terms.md lists the exact sums)");
  }

  private static boolean needsOneScale(Placement term) {
    return term.family() instanceof Direct direct
        && !direct.isRadial()
        && !(direct instanceof L1Ball);
  }
}
