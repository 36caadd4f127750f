package org.minimax4j.properties.internal.space;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * One random case. Code breaks at zeros, ties and boundaries, which a continuous distribution never
 * hits, so each array takes one of several styles and may repeat numbers drawn before it.
 */
public final class RandomInputs {
  private enum Style {
    DENSE,
    UNIFORM,
    ROUND,
    SPARSE,
    MIXED,
    CONSTANT,
    ZERO
  }

  private static final Style[] STYLES = {
    Style.DENSE, Style.DENSE, Style.DENSE, Style.DENSE, Style.UNIFORM, Style.UNIFORM, Style.ROUND,
    Style.ROUND, Style.SPARSE, Style.MIXED, Style.MIXED, Style.MIXED, Style.CONSTANT, Style.ZERO
  };
  private static final double[] DIVISORS = {1, 1, 2, 4, 10};
  private static final double LEAST_MAGNITUDE = 1e-9;

  private final RandomGenerator random;
  private final List<Double> earlier = new ArrayList<>();

  /** Where the case's common magnitude lies between the least and the greatest; NaN means 1. */
  private final double magnitude;

  private RandomInputs(RandomGenerator random) {
    this.random = random;
    magnitude = random.nextInt(5) < 3 ? Double.NaN : random.nextDouble();
  }

  /** Draws every field, in order. */
  public static Map<String, double[]> of(List<Field> fields, RandomGenerator random) {
    RandomInputs draw = new RandomInputs(random);
    Map<String, double[]> values = new LinkedHashMap<>();
    for (Field field : fields) {
      values.put(field.name(), draw.array(field, Shapes.length(field.axes(), values)));
    }
    return values;
  }

  private double[] array(Field field, int length) {
    Style style = STYLES[random.nextInt(STYLES.length)];
    double[] array = new double[length];
    for (int i = 0; i < length; i++) {
      boolean repeats = style == Style.CONSTANT && i > 0;
      double entry = repeats ? array[0] : entry(field, style);
      array[i] = field.admits(entry) ? entry : uniform(field);
      if (!field.isWhole()) {
        earlier.add(array[i]);
      }
    }
    return array;
  }

  private double entry(Field field, Style style) {
    if (field.isWhole()) {
      return uniform(field);
    }
    return switch (style) {
      case DENSE ->
          field.kind() == Field.Kind.SCALE ? StrictMath.exp(random.nextGaussian()) : dense(field);
      case UNIFORM -> uniform(field);
      case ROUND -> round();
      case SPARSE -> random.nextInt(3) == 0 ? dense(field) : 0;
      case MIXED, CONSTANT -> special(field);
      case ZERO -> field.simplest();
    };
  }

  private double special(Field field) {
    return switch (random.nextInt(9)) {
      case 0 -> random.nextInt(4) == 0 ? -0.0 : 0;
      case 1 -> random.nextBoolean() ? field.low() : field.high();
      case 2, 3 -> repeated();
      case 4 -> -repeated();
      case 5 -> round();
      case 6 -> random.nextGaussian() * unit(field, random.nextDouble());
      default -> dense(field);
    };
  }

  private double repeated() {
    return earlier.isEmpty() ? 1 : earlier.get(random.nextInt(earlier.size()));
  }

  private double round() {
    return random.nextInt(-4, 5) / DIVISORS[random.nextInt(DIVISORS.length)];
  }

  private double dense(Field field) {
    return random.nextGaussian() * (Double.isNaN(magnitude) ? 1 : unit(field, magnitude));
  }

  private static double unit(Field field, double position) {
    double greatest = Math.max(Math.abs(field.low()), Math.abs(field.high()));
    // The square root favours the large end, where most of the behaviour is.
    return between(Math.min(1, greatest) * LEAST_MAGNITUDE, greatest, Math.sqrt(position));
  }

  private double uniform(Field field) {
    double share = random.nextDouble();
    return field.clamp(
        switch (field.kind()) {
          case SIZE, INTEGER -> Math.floor(field.low() + share * (field.high() - field.low() + 1));
          case REAL -> (1 - share) * field.low() + share * field.high();
          case SCALE -> between(field.low(), field.high(), share);
        });
  }

  private static double between(double low, double high, double share) {
    return StrictMath.pow(low, 1 - share) * StrictMath.pow(high, share);
  }
}
