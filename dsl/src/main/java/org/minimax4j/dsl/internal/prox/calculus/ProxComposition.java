package org.minimax4j.dsl.internal.prox.calculus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.AffinePrecomposition;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.separable.ScalarSum;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;

/**
 * Proxes applied one after another. The prox of g + h is that of g followed by that of h whenever
 * the second leaves the subgradients of g valid. That holds if g is homogeneous and h only shrinks
 * toward the same point, and if g looks only at the order of the entries and h treats all alike.
 *
 * <p>See Yu, "On decomposing the proximal map" (2013).
 */
final class ProxComposition implements ProxOperator {
  private final SeparableSum scalars;
  private final ScalarSum first;
  private final AffinePrecomposition[] placedTerms;

  /** Set if the scalars' kinks, smooth terms and bounds come after the one joint term. */
  private final ScalarSum @Nullable [] afterwards;

  private ProxComposition(PartialSum part, List<Placement> terms, boolean scalarsLast) {
    scalars = part.scalars();
    first = scalars.at(0);
    placedTerms =
        terms.stream()
            .map(term -> new AffinePrecomposition(term, part.size()))
            .toArray(AffinePrecomposition[]::new);
    afterwards =
        scalarsLast
            ? IntStream.range(0, part.size()).mapToObj(scalars::at).toArray(ScalarSum[]::new)
            : null;
  }

  /** Returns the chain for a connected part, or null if no order is exact. */
  static @Nullable ProxComposition of(PartialSum part) {
    if (!part.terms().stream()
            .allMatch(t -> t.function() instanceof ProximableTerm && t.isConformal())
        || !part.hasOneStep()) {
      return null;
    }
    List<Placement> terms = new ArrayList<>(part.terms());
    terms.sort(
        Comparator.comparingInt(Placement::size)
            .thenComparing(term -> direct(term).isRadial())
            .thenComparing(term -> term.function().isSet()));
    if (shrinksInTurn(part, terms)) {
      return new ProxComposition(part, terms, false);
    }
    return terms.size() == 1 && keepsOrder(part, terms.get(0))
        ? new ProxComposition(part, terms, true)
        : null;
  }

  private static ProximableTerm direct(Placement term) {
    return (ProximableTerm) term.function();
  }

  /** Returns whether each term may follow the scalars and the smaller terms that it meets. */
  private static boolean shrinksInTurn(PartialSum part, List<Placement> terms) {
    int[] latest = new int[part.size()];
    Arrays.fill(latest, -1);
    double[] apex = new double[part.size()];
    int[] covered = new int[terms.size()];
    for (int j = 0; j < terms.size(); j++) {
      Placement term = terms.get(j);
      for (int k = 0; k < term.size(); k++) {
        int i = term.indices()[k];
        if (!mayFollow(part.scalars().at(i), direct(term), term.center(k))) {
          return false;
        }
        if (latest[i] >= 0) {
          if (!direct(term).isRadial()
              || !direct(terms.get(latest[i])).isHomogeneous()
              || apex[i] != term.center(k)) {
            return false;
          }
          covered[latest[i]]++;
        }
        apex[i] = term.center(k);
      }
      for (int i : term.indices()) {
        if (latest[i] >= 0 && covered[latest[i]] != terms.get(latest[i]).size()) {
          return false;
        }
        latest[i] = j;
      }
    }
    return true;
  }

  private static boolean mayFollow(ScalarSum scalar, ProximableTerm term, double apex) {
    return (scalar.isQuadraticOnRange() && scalar.range().isFree())
        || (term.keepsSigns() && scalar.isConeAt(apex));
  }

  private static boolean keepsOrder(PartialSum part, Placement term) {
    ScalarSum first = part.scalars().at(0);
    return direct(term).dependsOnOrder()
        && ArrayMath.allEqual(term.scale(), term.scale()[0])
        && ArrayMath.allEqual(term.shift(), term.shift()[0])
        && IntStream.range(0, part.size()).allMatch(i -> part.scalars().at(i).hasRestOf(first));
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    double own = ProxOperator.stepAt(step, metric, 0);
    double folded = first.foldStep(own);
    if (afterwards == null) {
      scalars.prox(z, own, z);
      for (AffinePrecomposition placed : placedTerms) {
        placed.prox(z, folded, scratch);
      }
      return;
    }
    for (int i = 0; i < z.length; i++) {
      z[i] = z[i] / (1 + own * first.curvature()) - folded * afterwards[i].linearCoefficient();
    }
    placedTerms[0].prox(z, folded, scratch);
    for (int i = 0; i < z.length; i++) {
      z[i] = first.proxOfRest(z[i], folded);
    }
  }
}
