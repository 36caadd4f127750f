package org.minimax4j.properties.internal.space;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Index arithmetic on cases. A case is never changed: each operation returns a new map. */
public final class Shapes {
  private Shapes() {}

  /** Returns the number of entries of an array with these axes. */
  public static int length(List<String> axes, Map<String, double[]> values) {
    return axes.stream()
        .mapToInt(axis -> (int) get(values, axis)[0])
        .reduce(1, Math::multiplyExact);
  }

  static double[] get(Map<String, double[]> values, String name) {
    return Objects.requireNonNull(values.get(name));
  }

  static Map<String, double[]> with(Map<String, double[]> values, String name, double[] array) {
    Map<String, double[]> copy = new LinkedHashMap<>(values);
    copy.put(name, array);
    return copy;
  }

  /** Removes the indices {@code [from, to)} of one size from every array that has it as an axis. */
  static Map<String, double[]> without(
      List<Field> fields, Map<String, double[]> values, String size, int from, int to) {
    int extent = (int) get(values, size)[0];
    Map<String, double[]> cut = with(values, size, new double[] {extent - (to - from)});
    for (Field field : fields) {
      List<String> axes = field.axes();
      double[] array = get(values, field.name());
      IntStream kept = IntStream.range(0, array.length);
      for (int a = 0; a < axes.size(); a++) {
        if (axes.get(a).equals(size)) {
          int stride = length(axes.subList(a + 1, axes.size()), values);
          kept = kept.filter(i -> i / stride % extent < from || i / stride % extent >= to);
        }
      }
      if (axes.contains(size)) {
        cut.put(field.name(), kept.mapToDouble(i -> array[i]).toArray());
      }
    }
    return cut;
  }
}
