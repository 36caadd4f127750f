package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.NegativeEntropy;
import org.minimax4j.solver.internal.Text;

/** Random terms at random places, all of whose domains hold one point. */
public record RandomSum(int dimension, List<Placement> terms, List<Twin> twins, String text) {
  static RandomSum of(Random random, int dimension, List<Twin.Kind> kinds) {
    double[] inside =
        random.nextBoolean()
            ? random.doubles(dimension, 0.05, 1).toArray()
            : Sums.gaussian(random, dimension, 1);
    boolean plain = random.nextInt(3) == 0;
    List<Placement> terms = new ArrayList<>();
    List<Twin> twins = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Twin.Kind kind : kinds) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, dimension).boxed().toList());
      if (random.nextInt(4) == 0) {
        Collections.shuffle(order, random);
      }
      int size = random.nextInt(3) > 0 ? dimension : 1 + random.nextInt(dimension);
      int from = random.nextInt(dimension - size + 1);
      int[] at = order.subList(from, from + size).stream().mapToInt(i -> i).toArray();
      double[] scale = plain ? Sums.filled(size, 1) : scale(random, size);
      double[] shift = Sums.gaussian(random, size, plain || random.nextBoolean() ? 0 : 1);
      double[] u = new double[size];
      for (int k = 0; k < size; k++) {
        double least = kind == Twin.Kind.CONE && k == size - 1 ? Twin.norm(u) : 0;
        if (kind.needsPositive() && scale[k] * inside[at[k]] + shift[k] < least + 0.02) {
          shift[k] = least + 0.1 + random.nextDouble() - scale[k] * inside[at[k]];
        }
        u[k] = scale[k] * inside[at[k]] + shift[k];
      }
      Twin twin = kind.around(u, random);
      double weight = 0.1 + random.nextDouble();
      twins.add(twin);
      terms.add(
          new Placement(
              kind::name,
              twin.function(),
              twin.rows(),
              size / twin.rows(),
              at,
              scale,
              shift,
              weight));
      text.append(Text.format("%n%s%s", kind, Arrays.toString(at)));
      text.append(" scale " + Text.numbers(scale) + " shift " + Text.numbers(shift));
    }
    return new RandomSum(dimension, terms, twins, text.toString());
  }

  static RandomSum of(Random random, int most, Twin.Kind... pool) {
    List<Twin.Kind> kinds =
        random.ints(1 + random.nextInt(most), 0, pool.length).mapToObj(k -> pool[k]).toList();
    return of(random, 2 + random.nextInt(5), kinds);
  }

  private static double[] scale(Random random, int size) {
    double common = 0.3 + 2 * random.nextDouble();
    return switch (random.nextInt(6)) {
      case 0 -> Sums.filled(size, common);
      case 1 -> Sums.filled(size, -common);
      case 2 -> random.ints(size, 0, 2).mapToDouble(s -> (2 * s - 1) * common).toArray();
      case 3 -> random.ints(size, -3, 4).mapToDouble(s -> s * 0.7).toArray();
      default -> Sums.filled(size, 1);
    };
  }

  public ConvexSum compose() {
    return Composer.compose(dimension, terms);
  }

  /** Returns the sum, or null if it is refused for having no exact prox. */
  ConvexSum composeIfExact() {
    try {
      return compose();
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal.getMessage()).as(text).contains("no exact prox");
      return null;
    }
  }

  /** Returns the value at a feasible point by the twins' formulas. */
  double value(double[] z) {
    return IntStream.range(0, terms.size())
        .mapToDouble(
            j ->
                terms.get(j).weight()
                    * twins.get(j).value().applyAsDouble(Sums.argument(terms.get(j), z)))
        .sum();
  }

  /** Returns the prox by ADMM, which calls only each term's own prox, unscaled and alone. */
  public double[] slowProx(double[] v, double step) {
    List<ConvexSum> alone =
        terms.stream()
            .map(t -> Sums.sum(t.size(), Sums.shaped(Sums.on(t.function(), 0, t.size()), t.rows())))
            .toList();
    double[][] dual = terms.stream().map(t -> new double[t.size()]).toArray(double[][]::new);
    double[][] u = terms.stream().map(t -> new double[t.size()]).toArray(double[][]::new);
    double[] z = v.clone();
    double stiffness = 2;
    boolean entropy = terms.stream().anyMatch(t -> t.function() instanceof NegativeEntropy);
    for (int round = 0; round < 2_000_000; round++) {
      double[] sum = v.clone();
      double[] count = Sums.filled(dimension, 1);
      double gap = 0;
      double change = 0;
      for (int j = 0; j < terms.size(); j++) {
        Placement t = terms.get(j);
        for (int k = 0; k < t.size(); k++) {
          dual[j][k] += t.scale()[k] * z[t.indices()[k]] + t.shift()[k];
        }
        alone.get(j).prox(dual[j], step * t.weight() / stiffness, u[j]);
        for (int k = 0; k < t.size(); k++) {
          int i = t.indices()[k];
          gap = Math.max(gap, Math.abs(t.scale()[k] * z[i] + t.shift()[k] - u[j][k]));
          dual[j][k] -= u[j][k];
          sum[i] += stiffness * t.scale()[k] * (u[j][k] - dual[j][k] - t.shift()[k]);
          count[i] += stiffness * t.scale()[k] * t.scale()[k];
        }
      }
      for (int i = 0; i < dimension; i++) {
        change = Math.max(change, Math.abs(sum[i] / count[i] - z[i]));
        z[i] = sum[i] / count[i];
      }
      // Entropy near 0 makes the last digits come ever more slowly.
      if (Math.max(gap, stiffness * change) < (round < 100_000 || !entropy ? 1e-13 : 5e-11)) {
        return z;
      }
      if (round % 2000 == 1999) {
        double factor = gap > stiffness * change ? 2 : 0.5;
        stiffness *= factor;
        Arrays.stream(dual).forEach(row -> Arrays.setAll(row, k -> row[k] / factor));
      }
    }
    throw new AssertionError("the twin did not converge on" + text);
  }
}
