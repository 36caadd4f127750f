package org.minimax4j.dsl.internal.prox.calculus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.multipliers.BallMultiplier;
import org.minimax4j.dsl.internal.prox.multipliers.IntersectionProx;
import org.minimax4j.dsl.internal.prox.multipliers.L1BallMultiplier;
import org.minimax4j.dsl.internal.prox.multipliers.LagrangeMultiplier;
import org.minimax4j.dsl.internal.prox.multipliers.LagrangianProx;
import org.minimax4j.dsl.internal.prox.multipliers.NormMultiplier;
import org.minimax4j.dsl.internal.prox.multipliers.PlaneMultiplier;
import org.minimax4j.dsl.internal.prox.multipliers.SmoothMultiplier;
import org.minimax4j.dsl.internal.prox.separable.ScalarDomain;
import org.minimax4j.dsl.internal.prox.sets.Ball;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;

/** Chooses an exact method for the prox of a part. */
final class Planner {
  /** Each nested search costs about ten times the prox inside it. */
  private static final int MOST_NESTED = 3;

  /** The widest term goes outermost, since the rest may then fall apart. */
  private static final Comparator<Placement> OUTER_LAST =
      Comparator.comparingInt(Placement::size)
          .thenComparing(term -> term.function().isSet())
          .thenComparing(term -> term.function() instanceof Ball);

  private Planner() {}

  /** Returns the prox of a connected part, or null if no method is exact. */
  static @Nullable ProxOperator plan(PartialSum whole) {
    PartialSum part = withoutFixedTerms(whole);
    ProxOperator nested = split(part, 0);
    if (nested != null) {
      return nested;
    }
    List<Placement> sets = part.terms().stream().filter(Planner::isSmoothSet).toList();
    ProxOperator rest = sets.isEmpty() ? null : split(part.without(sets), 1);
    return rest == null
        ? null
        : new IntersectionProx(sets.stream().map(set -> smooth(set, part.size())).toList(), rest);
  }

  /** Drops the terms that are constant because their argument is. */
  private static PartialSum withoutFixedTerms(PartialSum part) {
    List<Placement> moving =
        part.terms().stream()
            .filter(term -> IntStream.range(0, term.size()).anyMatch(k -> moves(part, term, k)))
            .toList();
    return new PartialSum(part.scalars(), moving, part.metricClass());
  }

  private static boolean moves(PartialSum part, Placement term, int entry) {
    ScalarDomain range = part.scalars().at(term.indices()[entry]).range();
    return term.scale()[entry] != 0 && range.floor() < range.ceiling();
  }

  private static @Nullable ProxOperator split(PartialSum part, int depth) {
    List<int[]> at = new ArrayList<>();
    List<ProxOperator> pieces = new ArrayList<>();
    for (PartialSum.Component component : part.components()) {
      ProxOperator piece = connected(part.select(component), depth);
      if (piece == null) {
        return null;
      }
      at.add(component.coordinates());
      pieces.add(piece);
    }
    return BlockSeparableProx.of(part.scalars(), at, pieces);
  }

  private static @Nullable ProxOperator connected(PartialSum part, int depth) {
    ProxOperator closed = SimplexProx.of(part);
    closed = closed == null ? ProxComposition.of(part) : closed;
    if (closed != null) {
      return closed;
    }
    double share = 0.5 / (1 << depth);
    if (part.terms().size() == 1 && part.terms().get(0).function() instanceof L1Ball) {
      LagrangeMultiplier ball = new L1BallMultiplier(part.terms().get(0), part.size());
      return new LagrangianProx(ball, part.scalars(), share);
    }
    Placement outer =
        part.terms().stream()
            .filter(term -> isSmoothSet(term) || term.function() instanceof L2Norm)
            .max(OUTER_LAST)
            .orElse(null);
    if (outer == null || depth == MOST_NESTED) {
      return null;
    }
    ProxOperator rest = split(part.without(List.of(outer)), depth + 1);
    LagrangeMultiplier multiplier =
        isSmoothSet(outer) ? smooth(outer, part.size()) : new NormMultiplier(outer, part.size());
    return rest == null ? null : new LagrangianProx(multiplier, rest, share);
  }

  private static boolean isSmoothSet(Placement term) {
    return term.function() instanceof Ball || term.function() instanceof Plane;
  }

  private static SmoothMultiplier smooth(Placement set, int dimension) {
    return set.function() instanceof Ball
        ? new BallMultiplier(set, dimension)
        : new PlaneMultiplier(set, dimension);
  }
}
