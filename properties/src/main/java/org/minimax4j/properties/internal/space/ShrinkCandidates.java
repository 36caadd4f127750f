package org.minimax4j.properties.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simpler neighbours of a case. Each is strictly simpler, so following them always ends. */
public final class ShrinkCandidates {
  private ShrinkCandidates() {}

  /** Returns the cases with a run of indices removed from one size, the longest runs first. */
  public static List<Map<String, double[]>> smaller(
      List<Field> fields, Map<String, double[]> values) {
    List<Map<String, double[]>> found = new ArrayList<>();
    for (Field field : fields) {
      if (field.kind() == Field.Kind.SIZE) {
        int extent = (int) Shapes.get(values, field.name())[0];
        for (int run = extent - (int) field.low(); run > 0; run /= 2) {
          for (int to = extent; to >= run; to -= run) {
            found.add(Shapes.without(fields, values, field.name(), to - run, to));
          }
        }
      }
    }
    return found;
  }

  /** Returns the cases with the entries {@code [from, to)} of one array made simpler. */
  public static Stream<Map<String, double[]>> rounder(
      Field field, Map<String, double[]> values, int from, int to) {
    if (field.kind() == Field.Kind.SIZE) {
      return Stream.empty();
    }
    double[] array = Shapes.get(values, field.name());
    Stream<double[]> arrays =
        to - from == 1
            ? field.simpler(array[from]).mapToObj(c -> filled(array, from, to, c))
            : Stream.of(filled(array, from, to, field.simplest()));
    return arrays
        .filter(changed -> !Arrays.equals(changed, array))
        .map(changed -> Shapes.with(values, field.name(), changed));
  }

  /** Returns the cases with every copy of one entry, of either sign, made simpler together. */
  public static Stream<Map<String, double[]>> keepingTies(
      List<Field> fields, Map<String, double[]> values, Field field, int index) {
    double old = Math.abs(Shapes.get(values, field.name())[index]);
    if (field.isWhole() || old == 0) {
      return Stream.empty();
    }
    long before = complexity(fields, values);
    return field
        .simpler(old)
        .mapToObj(simple -> replaced(fields, values, old, simple))
        .filter(changed -> complexity(fields, changed) < before);
  }

  /** Returns every simpler neighbour. */
  public static Stream<Map<String, double[]>> all(
      List<Field> fields, Map<String, double[]> values) {
    return Stream.concat(
        smaller(fields, values).stream(),
        fields.stream()
            .flatMap(
                field ->
                    IntStream.range(0, Shapes.get(values, field.name()).length)
                        .boxed()
                        .flatMap(
                            i ->
                                Stream.concat(
                                    rounder(field, values, i, i + 1),
                                    keepingTies(fields, values, field, i)))));
  }

  /** Returns a rank that every simplification lowers. */
  public static long complexity(List<Field> fields, Map<String, double[]> values) {
    return fields.stream()
        .mapToLong(f -> Arrays.stream(Shapes.get(values, f.name())).mapToLong(f::complexity).sum())
        .sum();
  }

  private static Map<String, double[]> replaced(
      List<Field> fields, Map<String, double[]> values, double old, double simple) {
    Map<String, double[]> changed = values;
    for (Field field : fields) {
      if (!field.isWhole()) {
        double[] array =
            Arrays.stream(Shapes.get(values, field.name()))
                .map(e -> Math.abs(e) == old ? field.clamp(Math.signum(e) * simple) : e)
                .toArray();
        changed = Shapes.with(changed, field.name(), array);
      }
    }
    return changed;
  }

  private static double[] filled(double[] array, int from, int to, double value) {
    double[] copy = array.clone();
    Arrays.fill(copy, from, to, value);
    return copy;
  }
}
