package org.minimax4j.dsl.internal.prox.separable;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.preimageUp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.Placement;

/** Collects the terms on one coordinate after another. Equal neighbours share their result. */
public final class ScalarSumBuilder {
  private List<Summand> summands = new ArrayList<>();
  private List<Summand> previousSummands = new ArrayList<>();
  private @Nullable ScalarSum previous;
  private double low = Double.NEGATIVE_INFINITY;
  private double high = Double.POSITIVE_INFINITY;
  private double floor = Double.NEGATIVE_INFINITY;
  private double ceiling = Double.POSITIVE_INFINITY;

  public void add(ScalarFunction function, Placement placement, int entry) {
    add(function, placement.weight(), placement.scale()[entry], placement.shift()[entry]);
  }

  /** Adds {@code weight * curve(scale * z + shift)}. */
  public void add(ScalarFunction function, double weight, double scale, double shift) {
    if (weight != 0 && (scale != 0 || function.value(shift) != 0)) {
      summands.add(new Summand(function, weight, scale, shift));
    }
  }

  /** Adds {@code weight * |scale * z + shift|}, with the scale moved into the weight. */
  public void addAbsolute(double weight, double scale, double shift) {
    if (Double.isFinite(shift / scale)) {
      add(PiecewiseQuadratic.ABSOLUTE, weight * Math.abs(scale), 1, shift / scale + 0.0);
    } else {
      add(PiecewiseQuadratic.ABSOLUTE, weight, scale, shift);
    }
  }

  /** Requires {@code from <= scale * z + shift <= to}, with the bounds on z rounded outward. */
  public void require(double from, double to, double scale, double shift) {
    if (scale != 0) {
      low = Math.max(low, 0.0 - preimageUp(-scale, shift, from, to));
      high = Math.min(high, preimageUp(scale, shift, from, to));
    } else if (shift < from || shift > to) {
      floor = Double.POSITIVE_INFINITY;
    }
  }

  /** Requires {@code scale * z + shift > 0}, as computed. */
  public void requirePositive(double scale, double shift) {
    require(scale == 0 ? Double.MIN_VALUE : 0, Double.POSITIVE_INFINITY, scale, shift);
    if (scale == 0) {
      return;
    }
    double edge = -shift / scale;
    for (double nudge = Math.ulp(edge); scale * edge + shift <= 0; nudge *= 2) {
      edge += Math.copySign(nudge, scale);
    }
    if (scale > 0) {
      floor = Math.max(floor, edge);
    } else {
      ceiling = Math.min(ceiling, edge);
    }
  }

  /** Returns the sum, or null if its domain is empty, and starts on the next coordinate. */
  public @Nullable ScalarSum finish() {
    ScalarDomain range = new ScalarDomain(low, high, Math.max(low, floor), Math.min(high, ceiling));
    if (!(range.floor() <= range.ceiling() && Double.isFinite(range.clamp(0)))) {
      return null;
    }
    if (previous == null || !previous.range().equals(range) || !summands.equals(previousSummands)) {
      previous = new ScalarSum(merged(summands), range);
    }
    List<Summand> emptied = previousSummands;
    previousSummands = summands;
    summands = emptied;
    summands.clear();
    low = Double.NEGATIVE_INFINITY;
    floor = low;
    high = Double.POSITIVE_INFINITY;
    ceiling = high;
    return previous;
  }

  /** Adds up the weights of summands that differ in nothing else. */
  private static List<Summand> merged(List<Summand> all) {
    if (all.size() <= 1) {
      return List.copyOf(all);
    }
    Map<Summand, Double> weights =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    term -> new Summand(term.function(), 1, term.scale(), term.shift()),
                    LinkedHashMap::new,
                    Collectors.summingDouble(Summand::weight)));
    List<Summand> merged = new ArrayList<>();
    weights.forEach(
        (unit, weight) ->
            merged.add(new Summand(unit.function(), weight, unit.scale(), unit.shift())));
    return List.copyOf(merged);
  }
}
