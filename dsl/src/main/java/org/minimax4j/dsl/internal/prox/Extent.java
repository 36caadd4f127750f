package org.minimax4j.dsl.internal.prox;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Bounds on the domain of a connected part, all rounded outward. */
final class Extent {
  /** A plane passes on what a ball has bounded, and a second round passes it on again. */
  private static final int ROUNDS = 2;

  private final double[] low;
  private final double[] high;

  /** For each coordinate the term that best bounds a norm with it, or -1; and those bounds. */
  private final int[] cover;

  private final double[] reach;

  Extent(Part part) {
    low = new double[part.size()];
    high = new double[part.size()];
    for (int i = 0; i < low.length; i++) {
      Range range = part.scalars().at(i).range();
      low[i] = range.low();
      high[i] = range.high();
    }
    List<Placement> sets = part.terms().stream().filter(term -> term.family().isSet()).toList();
    reach = new double[sets.size()];
    for (int round = 0; round < Math.min(ROUNDS, sets.size()); round++) {
      Arrays.setAll(reach, j -> tighten(sets.get(j)));
    }
    cover = new int[low.length];
    Arrays.fill(cover, -1);
    double[] density = new double[low.length];
    Arrays.fill(density, Double.POSITIVE_INFINITY);
    for (int j = 0; j < reach.length; j++) {
      double own = reach[j] / Math.sqrt(sets.get(j).size());
      for (int i : sets.get(j).indices()) {
        if (own < density[i]) {
          density[i] = own;
          cover[i] = j;
        }
      }
    }
  }

  /** Narrows the bounds by one set, and returns its bound on the norm of its coordinates. */
  private double tighten(Placement set) {
    int[] at = set.indices();
    double[] scale = set.scale();
    double[] shift = set.shift();
    double[] from = new double[at.length];
    double[] to = new double[at.length];
    Arrays.setAll(from, k -> -Up.image(-scale[k], -shift[k], low[at[k]], high[at[k]]));
    Arrays.setAll(to, k -> Up.image(scale[k], shift[k], low[at[k]], high[at[k]]));
    Region term = (Region) set.family();
    term.tighten(from, to);
    double leastScale = Double.POSITIVE_INFINITY;
    double shiftSquares = 0;
    for (int k = 0; k < at.length; k++) {
      int i = at[k];
      if (scale[k] != 0) {
        // Sets that meet only within rounding must not make the bounds cross.
        double least = 0.0 - Up.preimage(-scale[k], shift[k], from[k], to[k]);
        double most = Up.preimage(scale[k], shift[k], from[k], to[k]);
        low[i] = Math.min(high[i], Math.max(low[i], least));
        high[i] = Math.max(low[i], Math.min(high[i], most));
      }
      leastScale = Math.min(leastScale, Math.abs(scale[k]));
      shiftSquares = Up.sum(shiftSquares, Up.product(shift[k], shift[k]));
    }
    return leastScale == 0
        ? Double.POSITIVE_INFINITY
        : Up.quotient(Up.sum(term.reach(from, to), Up.sqrt(shiftSquares)), leastScale);
  }

  double low(int coordinate) {
    return low[coordinate];
  }

  double high(int coordinate) {
    return high[coordinate];
  }

  void clamp(double[] z) {
    for (int i = 0; i < z.length; i++) {
      z[i] = Math.max(low[i], Math.min(high[i], z[i]));
    }
  }

  /** Adds a bound on the norm of the coordinates {@code [from, to)}. */
  void addRadius(int from, int to, NormBound total) {
    Map<Integer, NormBound> boxes = new LinkedHashMap<>();
    for (int i = from; i < to; i++) {
      boxes.computeIfAbsent(cover[i], unused -> new NormBound()).add(Math.max(-low[i], high[i]));
    }
    boxes.forEach((j, box) -> total.add(j < 0 ? box.get() : Math.min(box.get(), reach[j])));
  }
}
