package org.minimax4j.dsl.internal.prox.calculus;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.ShiftedBall;
import org.minimax4j.solver.Proximable;

/** Short ways to place terms and call their sum. */
public final class Sums {
  public static final double INFINITY = Double.POSITIVE_INFINITY;

  private Sums() {}

  public static double[] of(double... entries) {
    return entries;
  }

  public static double[] filled(int size, double value) {
    return DoubleStream.generate(() -> value).limit(size).toArray();
  }

  public static double[] gaussian(Random random, int size, double deviation) {
    return DoubleStream.generate(() -> deviation * random.nextGaussian()).limit(size).toArray();
  }

  static ConvexTerm box(double low, double high) {
    return new Box(of(low), of(high));
  }

  public static ConvexTerm ball(double radius, double... center) {
    return new ShiftedBall(center.length == 0 ? of(0) : center, radius);
  }

  /** Places a term on the coordinates {@code [from, to)}. */
  static Placement on(String name, ConvexTerm family, int from, int to) {
    int size = to - from;
    int[] indices = IntStream.range(from, to).toArray();
    return new Placement(() -> name, family, 1, size, indices, filled(size, 1), filled(size, 0), 1);
  }

  public static Placement on(ConvexTerm family, int from, int to) {
    return on(family.getClass().getSimpleName(), family, from, to);
  }

  public static Placement mapped(Placement term, double[] scale, double[] shift) {
    return new Placement(
        term.label(),
        term.function(),
        term.rows(),
        term.columns(),
        term.indices(),
        scale,
        shift,
        term.weight());
  }

  public static Placement shaped(Placement term, int rows) {
    return new Placement(
        term.label(),
        term.function(),
        rows,
        term.size() / rows,
        term.indices(),
        term.scale(),
        term.shift(),
        term.weight());
  }

  public static ConvexSum sum(int dimension, ConvexTerm... families) {
    return Composer.compose(
        dimension, Arrays.stream(families).map(family -> on(family, 0, dimension)).toList());
  }

  public static ConvexSum sum(int dimension, Placement... terms) {
    return Composer.compose(dimension, List.of(terms));
  }

  public static double[] prox(Proximable h, double step, double... v) {
    double[] out = new double[v.length];
    h.prox(v, step, out);
    return out;
  }

  /** Returns the argument u of a term at z. */
  static double[] argument(Placement term, double[] z) {
    return IntStream.range(0, term.size())
        .mapToDouble(k -> term.scale()[k] * z[term.indices()[k]] + term.shift()[k])
        .toArray();
  }

  /** Returns terms with no multiplier around them. */
  static PartialSum part(SeparableSum scalars, Placement... terms) {
    return new PartialSum(scalars, List.of(terms), new int[scalars.size()]);
  }
}
