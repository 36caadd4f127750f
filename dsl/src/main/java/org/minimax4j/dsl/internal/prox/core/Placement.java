package org.minimax4j.dsl.internal.prox.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The term {@code weight * h(u)} with {@code u[k] = scale[k] * z[indices[k]] + shift[k]}, where u
 * is a matrix in row-major order. The arrays are not copied and must not change.
 *
 * @param label names the term in messages
 * @param function the function h
 * @param rows the rows of u; 1 for a vector
 * @param columns the columns of u
 * @param indices distinct coordinates of z
 * @param scale finite, and may be 0 or negative
 * @param shift finite
 * @param weight 0 or more; 0 removes a penalty, domain included, and leaves a set as it is
 */
public record Placement(
    Supplier<String> label,
    ConvexTerm function,
    int rows,
    int columns,
    int[] indices,
    double[] scale,
    double[] shift,
    double weight) {
  private static final int LABELS_SHOWN = 5;

  public int size() {
    return indices.length;
  }

  public Placement withFunction(ConvexTerm other) {
    return new Placement(label, other, rows, columns, indices, scale, shift, weight);
  }

  public Placement withIndices(int[] other) {
    return new Placement(label, function, rows, columns, other, scale, shift, weight);
  }

  public Placement withShift(double[] other) {
    return new Placement(label, function, rows, columns, indices, scale, other, weight);
  }

  public Placement withWeight(double other) {
    return new Placement(label, function, rows, columns, indices, scale, shift, other);
  }

  /** Returns the same term on some entries of u. */
  public Placement select(int[] entries) {
    return new Placement(
        label,
        function,
        1,
        entries.length,
        Arrays.stream(entries).map(k -> indices[k]).toArray(),
        Arrays.stream(entries).mapToDouble(k -> scale[k]).toArray(),
        Arrays.stream(entries).mapToDouble(k -> shift[k]).toArray(),
        weight);
  }

  /** Returns the value of the coordinate at which an entry of u is 0. */
  public double center(int entry) {
    return 0.0 - shift[entry] / scale[entry];
  }

  /** Returns whether the scales differ in sign at most, so that the map keeps angles. */
  public boolean isConformal() {
    for (double factor : scale) {
      if (Math.abs(factor) != Math.abs(scale[0])) {
        return false;
      }
    }
    return true;
  }

  public boolean hasArgumentOf(Placement other) {
    return rows == other.rows
        && Arrays.equals(indices, other.indices)
        && Arrays.equals(scale, other.scale)
        && Arrays.equals(shift, other.shift);
  }

  /** Returns the first few distinct labels as a list in words. */
  public static String names(Stream<Placement> terms) {
    List<String> names =
        terms
            .map(Placement::label)
            .distinct()
            .map(Supplier::get)
            .distinct()
            .limit(LABELS_SHOWN + 1)
            .toList();
    int last = names.size() - 1;
    if (last <= 0) {
      return String.join("", names);
    }
    return String.join(", ", names.subList(0, last))
        + " and "
        + (last == LABELS_SHOWN ? "more" : names.get(last));
  }
}
