package org.minimax4j.dsl.internal.prox;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses an exact method for the prox of a part. */
final class Planner {
  /** Each nested search costs about ten times the piece inside it. */
  private static final int MOST_NESTED = 3;

  /** The widest term goes outermost, since the rest may then fall apart. */
  private static final Comparator<Placement> OUTER_LAST =
      Comparator.comparingInt(Placement::size)
          .thenComparing(term -> term.family().isSet())
          .thenComparing(term -> term.family() instanceof Ball);

  private Planner() {}

  /** Returns the prox of a connected part, or null if no method is exact. */
  static @Nullable Piece plan(Part whole) {
    Part part = withoutFixedTerms(whole);
    Piece nested = split(part, 0);
    if (nested != null) {
      return nested;
    }
    List<Placement> sets = part.terms().stream().filter(Planner::isSmoothSet).toList();
    Piece rest = sets.isEmpty() ? null : split(part.without(sets), 1);
    return rest == null
        ? null
        : new Crowd(sets.stream().map(set -> smooth(set, part.size())).toList(), rest);
  }

  /** Drops the terms that are constant because their argument is. */
  private static Part withoutFixedTerms(Part part) {
    List<Placement> moving =
        part.terms().stream()
            .filter(term -> IntStream.range(0, term.size()).anyMatch(k -> moves(part, term, k)))
            .toList();
    return new Part(part.scalars(), moving, part.stiffness());
  }

  private static boolean moves(Part part, Placement term, int entry) {
    Range range = part.scalars().at(term.indices()[entry]).range();
    return term.scale()[entry] != 0 && range.floor() < range.ceiling();
  }

  private static @Nullable Piece split(Part part, int depth) {
    List<int[]> at = new ArrayList<>();
    List<Piece> pieces = new ArrayList<>();
    for (Part.Component component : part.components()) {
      Piece piece = connected(part.select(component), depth);
      if (piece == null) {
        return null;
      }
      at.add(component.coordinates());
      pieces.add(piece);
    }
    return Split.of(part.scalars(), at, pieces);
  }

  private static @Nullable Piece connected(Part part, int depth) {
    Piece closed = SimplexPiece.of(part);
    closed = closed == null ? Chain.of(part) : closed;
    if (closed != null) {
      return closed;
    }
    double share = 0.5 / (1 << depth);
    if (part.terms().size() == 1 && part.terms().get(0).family() instanceof L1Ball) {
      Multiplier ball = new L1BallMultiplier(part.terms().get(0), part.size());
      return new Relaxed(ball, part.scalars(), share);
    }
    Placement outer =
        part.terms().stream()
            .filter(term -> isSmoothSet(term) || term.family() instanceof L2Norm)
            .max(OUTER_LAST)
            .orElse(null);
    if (outer == null || depth == MOST_NESTED) {
      return null;
    }
    Piece rest = split(part.without(List.of(outer)), depth + 1);
    Multiplier multiplier =
        isSmoothSet(outer) ? smooth(outer, part.size()) : new NormMultiplier(outer, part.size());
    return rest == null ? null : new Relaxed(multiplier, rest, share);
  }

  private static boolean isSmoothSet(Placement term) {
    return term.family() instanceof Ball || term.family() instanceof Plane;
  }

  private static SmoothMultiplier smooth(Placement set, int dimension) {
    return set.family() instanceof Ball
        ? new BallMultiplier(set, dimension)
        : new PlaneMultiplier(set, dimension);
  }
}
