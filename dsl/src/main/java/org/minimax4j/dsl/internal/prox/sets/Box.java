package org.minimax4j.dsl.internal.prox.sets;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.ScalarSumBuilder;
import org.minimax4j.dsl.internal.prox.separable.SeparableTerm;
import org.minimax4j.solver.internal.Require;

/** The set {@code low <= u <= high}. Its prox clamps each entry. */
public final class Box implements SeparableTerm {
  /** The nonnegative orthant. */
  public static final Box NONNEGATIVE = of(0, Double.POSITIVE_INFINITY);

  private final double[] low;
  private final double[] high;

  public Box(double[] low, double[] high) {
    this.low = Require.present("low", low).clone();
    this.high = Require.present("high", high).clone();
    int size = Math.max(1, Math.max(low.length, high.length));
    checkLengths(size);
    for (int k = 0; k < size; k++) {
      double from = entry(this.low, k);
      double to = entry(this.high, k);
      if (!(from < Double.POSITIVE_INFINITY)) {
        throw Require.refuse(name("low", low, k), from, "a finite number or -Infinity");
      }
      if (!(to > Double.NEGATIVE_INFINITY)) {
        throw Require.refuse(name("high", high, k), to, "a finite number or Infinity");
      }
      if (from > to) {
        String bound = name("high", high, k) + ", which is " + to;
        throw Require.refuse(
            name("low", low, k), from, "at most " + bound + ", or the box is empty");
      }
    }
  }

  /** Returns the box with the same bounds on every entry. */
  public static Box of(double low, double high) {
    return new Box(new double[] {low}, new double[] {high});
  }

  @Override
  public void check(int rows, int columns) {
    checkLengths(rows * columns);
  }

  @Override
  public boolean isSet() {
    return true;
  }

  @Override
  public void addTo(ScalarSumBuilder sum, Placement placement, int entry) {
    sum.require(
        entry(low, entry), entry(high, entry), placement.scale()[entry], placement.shift()[entry]);
  }

  /**
   * Returns the box with each finite bound moved outward by a margin, given the entry and bound.
   */
  public Box widened(int size, ToDoubleBiFunction<Integer, Double> margin) {
    double[] from = new double[size];
    double[] to = new double[size];
    for (int k = 0; k < size; k++) {
      double least = entry(low, k);
      double most = entry(high, k);
      from[k] = Double.isFinite(least) ? -sumUp(-least, margin.applyAsDouble(k, least)) : least;
      to[k] = Double.isFinite(most) ? sumUp(most, margin.applyAsDouble(k, most)) : most;
    }
    return new Box(from, to);
  }

  /** Returns the lower bound on one entry. */
  public double low(int k) {
    return entry(low, k);
  }

  /** Returns the upper bound on one entry. */
  public double high(int k) {
    return entry(high, k);
  }

  /** Returns the planes that make up a box of one entry. */
  public List<Plane> sides() {
    if (low[0] == high[0]) {
      return List.of(new Plane(new double[] {1}, high[0], true));
    }
    return Stream.of(
            new Plane(new double[] {-1}, -low[0], false),
            new Plane(new double[] {1}, high[0], false))
        .filter(side -> Double.isFinite(side.offset()))
        .toList();
  }

  private void checkLengths(int size) {
    Require.length("low", low, low.length == 1 ? 1 : size);
    Require.length("high", high, high.length == 1 ? 1 : size);
  }

  private static double entry(double[] bounds, int k) {
    return bounds[bounds.length == 1 ? 0 : k];
  }

  private static String name(String name, double[] bounds, int k) {
    return bounds.length == 1 ? name : name + "[" + k + "]";
  }
}
