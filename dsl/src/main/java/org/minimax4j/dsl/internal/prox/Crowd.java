package org.minimax4j.dsl.internal.prox;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any piece plus more overlapping balls and planes than nested searches could afford: all the
 * multipliers are found together, by {@link DualNewton}. It is always outermost, so it has no
 * metric.
 */
final class Crowd implements Piece {
  private final SmoothMultiplier[] sets;
  private final Piece rest;

  Crowd(List<SmoothMultiplier> sets, Piece rest) {
    this.sets = sets.toArray(SmoothMultiplier[]::new);
    this.rest = rest;
  }

  @Override
  public void prox(double[] z, double step, double @Nullable [] metric, Scratch scratch) {
    DualNewton newton = scratch.newton();
    newton.run(sets, rest, z, step);
  }
}
