package org.minimax4j.properties.internal.numeric;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Vectors;

/** Vector arithmetic that returns new arrays. */
public final class Points {
  /** The least step that {@link Proximable#prox} must accept. */
  public static final double TINY_STEP = 1e-30;

  private Points() {}

  /** Returns {@code a + scale * b}. */
  public static double[] plus(double[] a, double scale, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, i -> a[i] + scale * b[i]);
    return sum;
  }

  /** Returns {@code a - b}. */
  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  /** Returns {@code scale * a}. */
  public static double[] times(double scale, double[] a) {
    return Arrays.stream(a).map(entry -> scale * entry).toArray();
  }

  /** Returns the point that is the given share of the way from a to b. */
  public static double[] between(double[] a, double[] b, double share) {
    double[] point = new double[a.length];
    Arrays.setAll(point, i -> share == 1 ? b[i] : a[i] + share * (b[i] - a[i]));
    return point;
  }

  /** Returns a with one coordinate set. */
  public static double[] with(double[] a, int coordinate, double value) {
    double[] copy = a.clone();
    copy[coordinate] = value;
    return copy;
  }

  /** Returns a followed by b. */
  public static double[] join(double[] a, double[] b) {
    double[] both = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, both, a.length, b.length);
    return both;
  }

  /** Returns a row-major array as rows of the given length. */
  public static double[][] rows(double[] entries, int columns) {
    double[][] rows = new double[entries.length / columns][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * columns, (i + 1) * columns));
    return rows;
  }

  /** Returns an array of one value. */
  public static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  /** Returns the prox, into an array of NaN so that an entry left unwritten shows. */
  public static double[] prox(Proximable h, double[] v, double step) {
    double[] out = filled(v.length, Double.NaN);
    h.prox(v.clone(), step, out);
    return out;
  }

  /** Returns the point of the domain nearest v. */
  public static double[] project(Proximable h, double[] v) {
    return prox(h, v, TINY_STEP);
  }

  /** Returns whether z is finite and in the domain. */
  public static boolean isFeasible(Proximable h, double[] z) {
    return Vectors.isFinite(z) && Double.isFinite(h.value(z.clone()));
  }

  /** Returns {@code f(x, y) + p(x) - q(y)}. */
  public static double objective(MinimaxOracle oracle, double[] x, double[] y) {
    return Formula.of(oracle.newSlice()).value(x, y) + oracle.p().value(x) - oracle.q().value(y);
  }

  /** Returns a pair as a step of a path. */
  public static Step step(MinimaxOracle oracle, long iteration, double[] x, double[] y) {
    return Step.of(Step.Kind.OUTER, iteration, x, y, objective(oracle, x, y), 0, true);
  }

  /** Returns all coordinates if there are few, and otherwise a run that depends on the point. */
  public static int[] someCoordinates(double[] point, int most) {
    int[] chosen = new int[Math.min(point.length, most)];
    int first = point.length <= most ? 0 : Math.floorMod(Arrays.hashCode(point), point.length);
    Arrays.setAll(chosen, i -> (first + i) % point.length);
    return chosen;
  }

  /** Prints every digit, since the last one may be what breaks a law. */
  public static String show(double[] array) {
    String all =
        Arrays.stream(array)
            .mapToObj(entry -> Double.toString(entry).replaceFirst("\\.0(?=E|$)", ""))
            .collect(Collectors.joining(", "));
    return array.length == 1 ? all : "[" + all + "]";
  }
}
