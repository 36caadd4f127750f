package org.minimax4j.dsl.internal.prox;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.minimax4j.solver.Proximable;

/** Short ways to place terms and call their sum. */
final class Sums {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  private Sums() {}

  static double[] of(double... entries) {
    return entries;
  }

  static double[] filled(int size, double value) {
    return DoubleStream.generate(() -> value).limit(size).toArray();
  }

  static double[] gaussian(Random random, int size, double deviation) {
    return DoubleStream.generate(() -> deviation * random.nextGaussian()).limit(size).toArray();
  }

  static Family box(double low, double high) {
    return Catalog.box(of(low), of(high));
  }

  static Family ball(double radius, double... center) {
    return Catalog.ball(center.length == 0 ? of(0) : center, radius);
  }

  /** Places a term on the coordinates {@code [from, to)}. */
  static Placement on(String name, Family family, int from, int to) {
    int size = to - from;
    int[] indices = IntStream.range(from, to).toArray();
    return new Placement(() -> name, family, 1, size, indices, filled(size, 1), filled(size, 0), 1);
  }

  static Placement on(Family family, int from, int to) {
    return on(family.getClass().getSimpleName(), family, from, to);
  }

  static Placement mapped(Placement term, double[] scale, double[] shift) {
    return new Placement(
        term.label(),
        term.family(),
        term.rows(),
        term.columns(),
        term.indices(),
        scale,
        shift,
        term.weight());
  }

  static Placement shaped(Placement term, int rows) {
    return new Placement(
        term.label(),
        term.family(),
        rows,
        term.size() / rows,
        term.indices(),
        term.scale(),
        term.shift(),
        term.weight());
  }

  static ConvexSum sum(int dimension, Family... families) {
    return Composer.compose(
        dimension, Arrays.stream(families).map(family -> on(family, 0, dimension)).toList());
  }

  static ConvexSum sum(int dimension, Placement... terms) {
    return Composer.compose(dimension, List.of(terms));
  }

  static double[] prox(Proximable h, double step, double... v) {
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
}
