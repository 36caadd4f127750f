package org.minimax4j.dsl.internal.prox.conjugates;

import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.PiecewiseQuadratic;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.dsl.internal.prox.sets.Box;

/** {@code Σ max(low_k u_k, high_k u_k)}. An infinite bound keeps its entry from that side of 0. */
record BoxSupport(Box box) implements SeparableTerm {
  @Override
  public void check(int rows, int columns) {
    box.check(rows, columns);
  }

  @Override
  public boolean hasDomain() {
    return true;
  }

  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    double low = box.low(entry);
    double high = box.high(entry);
    sum.require(
        Double.isFinite(low) ? Double.NEGATIVE_INFINITY : 0,
        Double.isFinite(high) ? Double.POSITIVE_INFINITY : 0,
        placement.scale()[entry],
        placement.shift()[entry]);
    double left = Double.isFinite(low) ? low : high;
    double right = Double.isFinite(high) ? high : low;
    if (Double.isFinite(left) && (left != 0 || right != 0)) {
      sum.add(new PiecewiseQuadratic(left, right, 0), placement, entry);
    }
  }
}
