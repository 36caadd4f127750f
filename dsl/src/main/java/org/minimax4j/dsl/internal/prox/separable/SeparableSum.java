package org.minimax4j.dsl.internal.prox.separable;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;

/** A {@link ScalarSum} on each coordinate. Input that is not finite gives NaN in its coordinate. */
public interface SeparableSum extends ProxOperator {
  /** Returns the form with the fastest loops and the least memory; asks for each scalar twice. */
  static SeparableSum of(int size, IntFunction<ScalarSum> scalars) {
    if (size == 0) {
      return new GeneralSeparableSum(new ScalarSum[0]);
    }
    ScalarSum first = scalars.apply(0);
    boolean uniform = true;
    for (int i = 0; i < size; i++) {
      ScalarSum scalar = i == 0 ? first : scalars.apply(i);
      if (scalar.kink() == null) {
        return new GeneralSeparableSum(
            IntStream.range(0, size).mapToObj(scalars).toArray(ScalarSum[]::new));
      }
      uniform = uniform && scalar.isSameAs(first);
    }
    return uniform && Objects.requireNonNull(first.kink()).center() == 0
        ? new UniformL1Box(size, first)
        : new L1Box(size, scalars);
  }

  int size();

  /** Returns the function of one coordinate. It may allocate. */
  ScalarSum at(int coordinate);

  double value(double[] z);

  /** Writes the prox at v to {@code out}, which may be v. */
  void prox(double[] v, double step, double[] out);

  /** Returns the function of some coordinates, given in ascending order. */
  default SeparableSum select(int[] coordinates) {
    return coordinates.length == size() ? this : of(coordinates.length, k -> at(coordinates[k]));
  }
}
