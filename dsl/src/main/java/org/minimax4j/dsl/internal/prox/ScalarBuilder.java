package org.minimax4j.dsl.internal.prox;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects the terms on one coordinate after another. Equal neighbours share their result. */
final class ScalarBuilder {
  private List<Summand> summands = new ArrayList<>();
  private List<Summand> previousSummands = new ArrayList<>();
  private @Nullable Scalar previous;
  private double low = Double.NEGATIVE_INFINITY;
  private double high = Double.POSITIVE_INFINITY;
  private double floor = Double.NEGATIVE_INFINITY;
  private double ceiling = Double.POSITIVE_INFINITY;

  void add(Curve curve, Placement placement, int entry) {
    add(curve, placement.weight(), placement.scale()[entry], placement.shift()[entry]);
  }

  /** Adds {@code weight * curve(scale * z + shift)}. */
  void add(Curve curve, double weight, double scale, double shift) {
    if (weight != 0 && (scale != 0 || curve.value(shift) != 0)) {
      summands.add(new Summand(curve, weight, scale, shift));
    }
  }

  /** Adds {@code weight * |scale * z + shift|}, with the scale moved into the weight. */
  void addAbsolute(double weight, double scale, double shift) {
    if (Double.isFinite(shift / scale)) {
      add(Corner.ABSOLUTE, weight * Math.abs(scale), 1, shift / scale + 0.0);
    } else {
      add(Corner.ABSOLUTE, weight, scale, shift);
    }
  }

  /** Requires {@code from <= scale * z + shift <= to}, with the bounds on z rounded outward. */
  void require(double from, double to, double scale, double shift) {
    if (scale != 0) {
      low = Math.max(low, 0.0 - Up.preimage(-scale, shift, from, to));
      high = Math.min(high, Up.preimage(scale, shift, from, to));
    } else if (shift < from || shift > to) {
      floor = Double.POSITIVE_INFINITY;
    }
  }

  /** Requires {@code scale * z + shift > 0}, as computed. */
  void requirePositive(double scale, double shift) {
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
  @Nullable Scalar finish() {
    Range range = new Range(low, high, Math.max(low, floor), Math.min(high, ceiling));
    if (!(range.floor() <= range.ceiling() && Double.isFinite(range.clamp(0)))) {
      return null;
    }
    if (previous == null || !previous.range().equals(range) || !summands.equals(previousSummands)) {
      previous = new Scalar(merged(summands), range);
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
                    term -> new Summand(term.curve(), 1, term.scale(), term.shift()),
                    LinkedHashMap::new,
                    Collectors.summingDouble(Summand::weight)));
    List<Summand> merged = new ArrayList<>();
    weights.forEach(
        (unit, weight) ->
            merged.add(new Summand(unit.curve(), weight, unit.scale(), unit.shift())));
    return List.copyOf(merged);
  }
}
