package org.minimax4j.dsl.internal.prox.calculus;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;

/** Proxes on disjoint coordinates, each solved on its own. */
final class BlockSeparableProx implements ProxOperator {
  private final int[][] at;
  private final ProxOperator[] pieces;

  private BlockSeparableProx(int[][] at, ProxOperator[] pieces) {
    this.at = at;
    this.pieces = pieces;
  }

  /** Returns the proxes on their ascending coordinates, and the scalars on all that are left. */
  static ProxOperator of(
      SeparableSum scalars, List<int[]> at, List<? extends ProxOperator> pieces) {
    if (at.isEmpty()) {
      return scalars;
    }
    if (at.get(0).length == scalars.size()) {
      return pieces.get(0);
    }
    boolean[] taken = new boolean[scalars.size()];
    at.forEach(coordinates -> Arrays.stream(coordinates).forEach(i -> taken[i] = true));
    int[] loose = IntStream.range(0, taken.length).filter(i -> !taken[i]).toArray();
    return new BlockSeparableProx(
        Stream.concat(at.stream(), Stream.of(loose)).toArray(int[][]::new),
        Stream.concat(pieces.stream(), Stream.of(scalars.select(loose)))
            .toArray(ProxOperator[]::new));
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    prox(z, step, metric, false, scratch);
  }

  /** As {@link #prox}, for any positive metric that each block accepts. */
  void proxByBlock(double[] z, double step, double[] metric, Scratch scratch) {
    prox(z, step, metric, true, scratch);
  }

  private void prox(
      double[] z, double step, double @Nullable [] metric, boolean byBlock, Scratch scratch) {
    for (int j = 0; j < pieces.length; j++) {
      scratch.spend(at[j].length);
      double[] part = scratch.take(at[j].length);
      ArrayMath.gather(z, at[j], part);
      if (metric == null) {
        pieces[j].prox(part, step, null, scratch);
      } else {
        double[] partMetric = scratch.take(part.length);
        ArrayMath.gather(metric, at[j], partMetric);
        if (byBlock && pieces[j] instanceof ConnectedBlock block) {
          block.scaledProx(part, step, partMetric, scratch);
        } else {
          pieces[j].prox(part, step, partMetric, scratch);
        }
        scratch.give(partMetric);
      }
      ArrayMath.scatter(part, at[j], z);
      scratch.give(part);
    }
  }
}
