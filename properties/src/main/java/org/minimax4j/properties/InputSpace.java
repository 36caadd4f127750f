package org.minimax4j.properties;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import org.minimax4j.properties.internal.space.FeasiblePoints;
import org.minimax4j.properties.internal.space.Field;
import org.minimax4j.properties.internal.space.RandomInputs;
import org.minimax4j.properties.internal.space.Shapes;
import org.minimax4j.properties.internal.space.ShrinkCandidates;
import org.minimax4j.solver.Proximable;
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
  private final Map<String, FeasiblePoints> sets;

  private InputSpace(List<Field> fields, Map<String, FeasiblePoints> sets) {
    this.sets = sets;
    this.fields = fields;
  }

  /** Returns the space with no inputs. */
  public static InputSpace empty() {
    return new InputSpace(List.of(), Map.of());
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

  /**
   * Adds a point at which a convex function is finite, such as {@code problem.oracle().p()}. Points
   * lie inside the set and on its edge, within about 10 of the point nearest 0 where it is
   * unbounded. The size "length of <i>name</i>" is added too.
   */
  public InputSpace feasible(String name, Proximable set) {
    FeasiblePoints points = new FeasiblePoints(Require.present("set", set));
    String length = "length of " + name;
    double reach = points.reach();
    InputSpace drawn =
        size(length, set.dimension(), set.dimension()).real(name, -reach, reach, length);
    Map<String, FeasiblePoints> more = new HashMap<>(sets);
    more.put(name, points);
    return new InputSpace(drawn.fields, Map.copyOf(more));
  }

  /** Returns this space as a jqwik generator, which shrinks as the methods above say. */
  public Arbitrary<Inputs> arbitrary() {
    return Arbitraries.fromGenerator(random -> new Sample(this, RandomInputs.of(fields, random)));
  }

  /** Returns drawn numbers as a case, with each point moved into its set. */
  Inputs inputs(Map<String, double[]> drawn) {
    if (sets.isEmpty()) {
      return new Inputs(drawn);
    }
    Map<String, double[]> values = new LinkedHashMap<>(drawn);
    sets.forEach((name, set) -> values.computeIfPresent(name, (same, point) -> set.of(point)));
    return new Inputs(values);
  }

  List<Field> fields() {
    return fields;
  }

  boolean contains(Inputs inputs) {
    try {
      requireMember(inputs);
      return true;
    } catch (IllegalArgumentException outside) {
      return false;
    }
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
        if (!field.admits(entry) && !sets.containsKey(field.name())) {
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
    return new InputSpace(List.copyOf(more), sets);
  }

  private record Sample(InputSpace space, Map<String, double[]> values)
      implements Shrinkable<Inputs> {
    @Override
    public Inputs value() {
      return space.inputs(values);
    }

    @Override
    public Stream<Shrinkable<Inputs>> shrink() {
      return ShrinkCandidates.all(space.fields, values).map(simpler -> new Sample(space, simpler));
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.of(ShrinkCandidates.complexity(space.fields, values));
    }
  }
}
