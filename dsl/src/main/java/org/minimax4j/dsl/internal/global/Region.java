package org.minimax4j.dsl.internal.global;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.graph.Interval;

/**
 * A box of x. Nothing changes its arrays.
 *
 * @param bound a number proven to be at most Ψ at its feasible points
 * @param witnesses those that its bound, or its parent's, rested on
 */
record Region(Interval[] sides, double bound, List<Witness> witnesses) {
  /** Returns the point whose coordinates, scaled to [-1, 1], are the first of t. */
  double[] at(double[] t) {
    double[] x = new double[sides.length];
    for (int i = 0; i < x.length; i++) {
      Interval side = sides[i];
      x[i] = Math.max(side.low(), Math.min(side.high(), side.middle() + side.radius() * t[i]));
    }
    return x;
  }

  double[] center() {
    return at(new double[sides.length]);
  }

  /** Halves the side that is longest in the given units; returns nothing if none can be halved. */
  List<Region> split(double[] units) {
    int widest = -1;
    double most = 0;
    for (int i = 0; i < sides.length; i++) {
      double middle = sides[i].middle();
      double width = sides[i].radius() / units[i];
      if (width > most && sides[i].low() < middle && middle < sides[i].high()) {
        widest = i;
        most = width;
      }
    }
    if (widest < 0) {
      return List.of();
    }
    Interval side = sides[widest];
    return List.of(
        with(widest, new Interval(side.low(), side.middle())),
        with(widest, new Interval(side.middle(), side.high())));
  }

  private Region with(int axis, Interval side) {
    Interval[] copy = Arrays.copyOf(sides, sides.length);
    copy[axis] = side;
    return new Region(copy, bound, witnesses);
  }
}
