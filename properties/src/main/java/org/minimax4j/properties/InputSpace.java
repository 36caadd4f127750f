package org.minimax4j.properties;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import org.minimax4j.properties.internal.space.Field;
import org.minimax4j.properties.internal.space.RandomInputs;
import org.minimax4j.properties.internal.space.Shapes;
import org.minimax4j.properties.internal.space.ShrinkCandidates;
import org.minimax4j.solver.internal.Require;

/**
 * The {@link Inputs} that a claim ranges over. Sampling, climbing and shrinking all stay inside it.
 * Immutable.
 *
 * <pre>{@code
 * InputSpace.empty().size("n", 1, 6).scale("step", 1e-3, 1e3).real("A", -9, 9, "n", "n")
 * }</pre>
 *
 * <p>An input with no sizes is one number, with one a vector, with two a matrix. Ranges include
 * their ends.
 */
public final class InputSpace {
  private final List<Field> fields;

  private InputSpace(List<Field> fields) {
    this.fields = fields;
  }

  /** Returns the space with no inputs. */
  public static InputSpace empty() {
    return new InputSpace(List.of());
  }

  /** Adds a length for later inputs. It shrinks by dropping the same index from all of them. */
  public InputSpace size(String name, int low, int high) {
    return add(name, Field.Kind.SIZE, Require.atLeast("low", low, 0), high);
  }

  /** Adds whole numbers, which shrink toward {@code low}. */
  public InputSpace integer(String name, int low, int high, String... sizes) {
    return add(name, Field.Kind.INTEGER, low, high, sizes);
  }

  /**
   * Adds numbers of many magnitudes, with zeros, ties and the range's ends among them. They shrink
   * toward 0 and to few digits.
   */
  public InputSpace real(String name, double low, double high, String... sizes) {
    return add(name, Field.Kind.REAL, low, high, sizes);
  }

  /** Adds positive numbers, such as steps and weights, which shrink toward 1. */
  public InputSpace scale(String name, double low, double high, String... sizes) {
    return add(name, Field.Kind.SCALE, Require.positive("low", low), high, sizes);
  }

  /** Returns this space as a jqwik generator, which shrinks as the methods above say. */
  public Arbitrary<Inputs> arbitrary() {
    return Arbitraries.fromGenerator(random -> new Sample(fields, RandomInputs.of(fields, random)));
  }

  List<Field> fields() {
    return fields;
  }

  /** Refuses inputs from outside this space, such as those of another claim's file. */
  void requireMember(Inputs inputs) {
    List<String> names = fields.stream().map(Field::name).toList();
    if (!Require.present("inputs", inputs).values().keySet().containsAll(names)) {
      throw Require.refuse("the list of inputs", inputs.names(), "inputs named " + names);
    }
    for (Field field : fields) {
      int length = Shapes.length(field.axes(), inputs.values());
      for (double entry : Require.length(field.name(), inputs.array(field.name()), length)) {
        if (!field.admits(entry)) {
          throw Require.refuse(
              field.name(),
              entry,
              "a value that the claim draws, " + field.low() + " to " + field.high());
        }
      }
    }
  }

  private InputSpace add(String name, Field.Kind kind, double low, double high, String... sizes) {
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(Require.present("name", name))) {
      throw Require.refuse("name", name, "text with no lone surrogate, so that a file can hold it");
    }
    if (fields.stream().anyMatch(field -> field.name().equals(name))) {
      throw Require.refuse("name", name, "a name that the space does not have yet");
    }
    if (Require.finite("low", low) > Require.finite("high", high)) {
      throw Require.refuse("low", low, "at most high, which is " + high);
    }
    for (String size : Require.present("sizes", sizes)) {
      if (fields.stream().noneMatch(f -> f.kind() == Field.Kind.SIZE && f.name().equals(size))) {
        throw Require.refuse("a size of " + name, size, "a name declared earlier by size(...)");
      }
    }
    List<Field> more = new ArrayList<>(fields);
    more.add(new Field(name, kind, low, high, List.of(sizes)));
    return new InputSpace(List.copyOf(more));
  }

  private record Sample(List<Field> fields, Map<String, double[]> values)
      implements Shrinkable<Inputs> {
    @Override
    public Inputs value() {
      return new Inputs(values);
    }

    @Override
    public Stream<Shrinkable<Inputs>> shrink() {
      return ShrinkCandidates.all(fields, values).map(simpler -> new Sample(fields, simpler));
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.of(ShrinkCandidates.complexity(fields, values));
    }
  }
}
