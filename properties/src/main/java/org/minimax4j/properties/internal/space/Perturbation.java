package org.minimax4j.properties.internal.space;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** The moves of a hill climb: a random change, of a random scale, that stays in range. */
public final class Perturbation {
  private Perturbation() {}

  /** Changes one entry or all entries of a few arrays. Sizes stay as they are. */
  public static Map<String, double[]> of(
      List<Field> fields, Map<String, double[]> values, RandomGenerator random) {
    List<Field> free =
        fields.stream()
            .filter(f -> f.kind() != Field.Kind.SIZE && Shapes.get(values, f.name()).length > 0)
            .toList();
    Map<String, double[]> moved = values;
    double reach = StrictMath.pow(10, -4 * random.nextDouble() * random.nextDouble());
    for (int left = free.isEmpty() ? 0 : random.nextInt(1, 4); left > 0; left--) {
      Field field = free.get(random.nextInt(free.size()));
      double[] array = Shapes.get(moved, field.name()).clone();
      int only = field.isWhole() || random.nextBoolean() ? random.nextInt(array.length) : -1;
      for (int i = 0; i < array.length; i++) {
        if (only < 0 || i == only) {
          array[i] = field.clamp(move(field, array[i], reach * random.nextGaussian(), random));
        }
      }
      moved = Shapes.with(moved, field.name(), array);
    }
    return moved;
  }

  private static double move(Field field, double value, double by, RandomGenerator random) {
    double width = field.high() - field.low();
    return switch (field.kind()) {
      case SIZE, INTEGER -> value + by * width / 2;
      case SCALE -> value * StrictMath.exp(2 * by);
      case REAL -> value + by * (random.nextBoolean() ? Math.abs(value) : Math.min(1, width));
    };
  }
}
