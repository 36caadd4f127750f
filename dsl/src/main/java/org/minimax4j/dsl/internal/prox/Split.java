package org.minimax4j.dsl.internal.prox;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Pieces on disjoint coordinates, each solved on its own. */
final class Split implements Piece {
  private final int[][] at;
  private final Piece[] pieces;

  private Split(int[][] at, Piece[] pieces) {
    this.at = at;
    this.pieces = pieces;
  }

  /** Returns the pieces on their ascending coordinates, and the scalars on all that are left. */
  static Piece of(Separable scalars, List<int[]> at, List<? extends Piece> pieces) {
    if (at.isEmpty()) {
      return scalars;
    }
    if (at.get(0).length == scalars.size()) {
      return pieces.get(0);
    }
    boolean[] taken = new boolean[scalars.size()];
    at.forEach(coordinates -> Arrays.stream(coordinates).forEach(i -> taken[i] = true));
    int[] loose = IntStream.range(0, taken.length).filter(i -> !taken[i]).toArray();
    return new Split(
        Stream.concat(at.stream(), Stream.of(loose)).toArray(int[][]::new),
        Stream.concat(pieces.stream(), Stream.of(scalars.select(loose))).toArray(Piece[]::new));
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    for (int j = 0; j < pieces.length; j++) {
      double[] part = scratch.take(at[j].length);
      Loops.gather(z, at[j], part);
      if (metric == null) {
        pieces[j].prox(part, step, null, scratch);
      } else {
        double[] partMetric = scratch.take(part.length);
        Loops.gather(metric, at[j], partMetric);
        pieces[j].prox(part, step, partMetric, scratch);
        scratch.give(partMetric);
      }
      Loops.scatter(part, at[j], z);
      scratch.give(part);
    }
  }
}
