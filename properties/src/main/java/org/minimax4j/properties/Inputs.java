package org.minimax4j.properties;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.internal.Require;

/**
 * One case of a {@link Claim}: named arrays of finite numbers, from which the claim rebuilds all
 * that it tests. Immutable.
 */
public final class Inputs {
  private final Map<String, double[]> values;
  private final Consumer<String> reads;

  /** Takes over a map that nobody will change. */
  Inputs(Map<String, double[]> values) {
    this(values, name -> {});
  }

  /** Also takes what to tell of each input that is read. */
  Inputs(Map<String, double[]> values, Consumer<String> reads) {
    this.values = values;
    this.reads = reads;
  }

  /** Returns the case with no inputs. */
  public static Inputs empty() {
    return new Inputs(Map.of());
  }

  /** Returns these inputs with one added or replaced. A matrix is given row by row. */
  public Inputs with(String name, double... entries) {
    Map<String, double[]> more = new LinkedHashMap<>(values);
    more.put(Require.present("name", name), Require.finite(name, entries));
    return new Inputs(more);
  }

  /** Returns the names, in order. */
  public List<String> names() {
    return List.copyOf(values.keySet());
  }

  /** Returns a copy of the named array. */
  public double[] array(String name) {
    double[] array = values.get(name);
    if (array == null) {
      throw Require.refuse("name", name, "one of the inputs " + names());
    }
    reads.accept(name);
    return array.clone();
  }

  /** Returns the named input, which must be a single number. */
  public double number(String name) {
    return Require.length(name, array(name), 1)[0];
  }

  /** Returns the named input, which must be a size or a single whole number. */
  public int integer(String name) {
    double number = number(name);
    if (number != (int) number) {
      throw Require.refuse(name, number, "a whole number, or call number(name)");
    }
    return (int) number;
  }

  Map<String, double[]> values() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Inputs inputs
        && values.size() == inputs.values.size()
        && values.entrySet().stream()
            .allMatch(e -> Arrays.equals(e.getValue(), inputs.values.get(e.getKey())));
  }

  @Override
  public int hashCode() {
    return values.entrySet().stream()
        .mapToInt(e -> e.getKey().hashCode() ^ Arrays.hashCode(e.getValue()))
        .sum();
  }

  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(e -> e.getKey() + " = " + Points.show(e.getValue()))
        .collect(Collectors.joining(", "));
  }
}
