package org.minimax4j.dsl.internal.atoms;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.NonseparableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.SumLargest;
import org.minimax4j.solver.internal.Vectors;

/** {@link SumLargest}, which is the maximum for a count of 1. Tied entries share their slope. */
public record LargestEntries(double count) implements ConvexFunction {
  @Override
  public NonseparableTerm term() {
    return count == 1 ? new MaxEntry() : new SumLargest(count);
  }

  @Override
  public void subgradient(double[] u, double[] out, Scratch scratch) {
    double last = ArrayMath.largest(u);
    if (count > 1) {
      Vectors.copy(u, out);
      Arrays.sort(out);
      last = out[u.length - (int) Math.ceil(count)];
    }
    int above = 0;
    int tied = 0;
    for (double entry : u) {
      above += entry > last ? 1 : 0;
      tied += entry == last ? 1 : 0;
    }
    for (int i = 0; i < u.length; i++) {
      out[i] = u[i] > last ? 1 : u[i] == last ? (count - above) / tied : 0;
    }
  }

  @Override
  public Interval range(IntervalVector u) {
    return new Interval(at(sorted(u, u::low)).low(), at(sorted(u, u::high)).high());
  }

  private Interval at(double[] ascending) {
    Interval sum = Interval.ZERO;
    for (int k = 0; k < count; k++) {
      sum = sum.plus(Interval.of(ascending[ascending.length - 1 - k]).times(share(k)));
    }
    return sum;
  }

  /** Returns the slope of an entry that comes after so many others. */
  private double share(int before) {
    return Math.max(0, Math.min(1, count - before));
  }

  @Override
  public IntFunction<Interval> slopes(IntervalVector u) {
    double[] lows = sorted(u, u::low);
    double[] highs = sorted(u, u::high);
    return i ->
        new Interval(
            share(atLeast(highs, u.low(i)) - 1), share(atLeast(lows, Math.nextUp(u.high(i)))));
  }

  private static double[] sorted(IntervalVector u, IntToDoubleFunction end) {
    return IntStream.range(0, u.size()).mapToDouble(end).sorted().toArray();
  }

  /** Counts the entries that reach a level, by bisection. */
  private static int atLeast(double[] ascending, double level) {
    int from = 0;
    int to = ascending.length;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (ascending[middle] < level) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return ascending.length - from;
  }

  @Override
  public double lipschitz(int length) {
    return sqrtUp(count);
  }

  @Override
  public double curvature(IntervalVector u) {
    boolean settled =
        IntStream.range(0, u.size()).mapToObj(slopes(u)).allMatch(s -> s.low() == s.high());
    return settled ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Folds a maximum by {@code max(a, b) = b + relu(a - b)}, half against half. */
  @Override
  public int expand(Scalars scalars, int[] u) {
    if (count != 1) {
      throw new Scalars.Unavailable();
    }
    if (u.length == 1) {
      return u[0];
    }
    int a = expand(scalars, Arrays.copyOfRange(u, 0, u.length / 2));
    int b = expand(scalars, Arrays.copyOfRange(u, u.length / 2, u.length));
    int gap = scalars.add(a, scalars.multiply(scalars.number(-1), b));
    return scalars.add(b, scalars.apply(new Relu(), gap));
  }
}
