package org.minimax4j.solver.internal.structure;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.minimax4j.solver.Proximable;

/**
 * A hand-written term, taken as separable in every coordinate if its prox behaves so, and as one
 * block otherwise.
 */
record ProbedBlocks(Proximable term, boolean separable) implements BlockProximable {
  /** The sizes of the probes, so that a set of any size is met from outside and from inside. */
  private static final double[] SIZES = {1e-9, 1e-4, 1, 1e4, 1e9, 1e15};

  /** A separable prox of a mix of two points is the same mix of their proxes. */
  static ProbedBlocks of(Proximable term) {
    int n = term.dimension();
    SplittableRandom random = new SplittableRandom(0);
    boolean separable = true;
    for (int probe = 0; separable && n > 1 && probe < 8 * SIZES.length; probe++) {
      double size = SIZES[probe % SIZES.length];
      double[] first = random.doubles(n, -size, size).toArray();
      double[] second = random.doubles(n, -size, size).toArray();
      boolean[] fromFirst = new boolean[n];
      double[] mix = new double[n];
      for (int i = 0; i < n; i++) {
        fromFirst[i] = random.nextBoolean();
        mix[i] = fromFirst[i] ? first[i] : second[i];
      }
      Stream.of(first, second, mix).forEach(point -> term.prox(point, size, point));
      separable = IntStream.range(0, n).allMatch(i -> mix[i] == (fromFirst[i] ? first : second)[i]);
    }
    return new ProbedBlocks(term, separable);
  }

  @Override
  public int dimension() {
    return term.dimension();
  }

  @Override
  public int block(int coordinate) {
    return separable ? coordinate : 0;
  }

  @Override
  public double value(double[] z) {
    return term.value(z);
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    term.prox(v, step, out);
  }

  /** Takes one prox for each distinct entry of the metric, so callers round it to powers of 2. */
  @Override
  public void scaledProx(double[] z, double step, double[] metric) {
    double[] image = new double[z.length];
    boolean[] done = new boolean[z.length];
    for (int first = 0; first < z.length; first++) {
      if (!done[first]) {
        term.prox(
            z, Math.min(Double.MAX_VALUE, Math.max(Double.MIN_VALUE, step / metric[first])), image);
        for (int i = first; i < z.length; i++) {
          if (metric[i] == metric[first]) {
            z[i] = image[i];
            done[i] = true;
          }
        }
      }
    }
  }
}
