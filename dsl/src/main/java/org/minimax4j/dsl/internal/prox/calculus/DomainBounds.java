package org.minimax4j.dsl.internal.prox.calculus;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.imageUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.preimageUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.ScalarDomain;

/** Bounds on the domain of a connected part, all rounded outward. */
final class DomainBounds {
  /** A plane passes on what a ball has bounded, and a second round passes it on again. */
  private static final int ROUNDS = 2;

  private final double[] low;
  private final double[] high;

  /** For each coordinate the term that best bounds a norm with it, or -1; and those bounds. */
  private final int[] cover;

  private final double[] normBound;

  DomainBounds(PartialSum part) {
    low = new double[part.size()];
    high = new double[part.size()];
    for (int i = 0; i < low.length; i++) {
      ScalarDomain range = part.scalars().at(i).range();
      low[i] = range.low();
      high[i] = range.high();
    }
    List<Placement> sets = part.terms().stream().filter(term -> term.function().isSet()).toList();
    normBound = new double[sets.size()];
    for (int round = 0; round < Math.min(ROUNDS, sets.size()); round++) {
      Arrays.setAll(normBound, j -> tighten(sets.get(j)));
    }
    cover = new int[low.length];
    Arrays.fill(cover, -1);
    double[] density = new double[low.length];
    Arrays.fill(density, Double.POSITIVE_INFINITY);
    for (int j = 0; j < normBound.length; j++) {
      double own = normBound[j] / Math.sqrt(sets.get(j).size());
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
    Arrays.setAll(from, k -> -imageUp(-scale[k], -shift[k], low[at[k]], high[at[k]]));
    Arrays.setAll(to, k -> imageUp(scale[k], shift[k], low[at[k]], high[at[k]]));
    ConvexSet term = (ConvexSet) set.function();
    term.tighten(from, to);
    double leastScale = Double.POSITIVE_INFINITY;
    double shiftSquares = 0;
    for (int k = 0; k < at.length; k++) {
      int i = at[k];
      if (scale[k] != 0) {
        // Sets that meet only within rounding must not make the bounds cross.
        double least = 0.0 - preimageUp(-scale[k], shift[k], from[k], to[k]);
        double most = preimageUp(scale[k], shift[k], from[k], to[k]);
        low[i] = Math.min(high[i], Math.max(low[i], least));
        high[i] = Math.max(low[i], Math.min(high[i], most));
      }
      leastScale = Math.min(leastScale, Math.abs(scale[k]));
      shiftSquares = sumUp(shiftSquares, productUp(shift[k], shift[k]));
    }
    return leastScale == 0
        ? Double.POSITIVE_INFINITY
        : quotientUp(sumUp(term.normBound(from, to), sqrtUp(shiftSquares)), leastScale);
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
    boxes.forEach((j, box) -> total.add(j < 0 ? box.get() : Math.min(box.get(), normBound[j])));
  }
}
