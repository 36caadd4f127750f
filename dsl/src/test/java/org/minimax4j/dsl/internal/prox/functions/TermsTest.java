package org.minimax4j.dsl.internal.prox.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.minimax4j.dsl.internal.prox.calculus.Sums;
import org.minimax4j.dsl.internal.prox.calculus.Twin;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.separable.PiecewiseQuadratic;
import org.minimax4j.dsl.internal.prox.separable.ScalarFunction;
import org.minimax4j.solver.internal.Vectors;

/** Each term alone, against its slow twin. */
class TermsTest {
  @ParameterizedTest
  @EnumSource(Twin.Kind.class)
  void matchesItsTwin(Twin.Kind kind) {
    Random random = new Random(kind.ordinal());
    for (int trial = 0; trial < 150; trial++) {
      int n = 1 + random.nextInt(12);
      Twin twin = kind.around(random.doubles(n).toArray(), random);
      ConvexSum h = Sums.sum(n, Sums.shaped(Sums.on(twin.function(), 0, n), twin.rows()));
      double[] v =
          trial % 3 == 0
              ? random.ints(n, -4, 5).mapToDouble(k -> k / 2.0).toArray()
              : Sums.gaussian(random, n, 2);
      double step = trial % 6 == 0 ? 0.5 : Math.exp(random.nextDouble(-5, 3));
      double[] original = v.clone();

      double[] z = Sums.prox(h, step, v);

      assertThat(v).isEqualTo(original);
      assertThat(z).containsExactly(twin.prox().of(v, step), within(1e-12));
      assertThat(h.value(z)).isCloseTo(twin.value().applyAsDouble(z), within(1e-12));
      if (twin.function().isSet() && Vectors.distance(v, z) > 1e-9) {
        double[] outside = new double[n];
        Arrays.setAll(outside, i -> z[i] + 1e-11 * (v[i] - z[i]) / Vectors.distance(v, z));
        assertThat(h.value(outside)).isEqualTo(Sums.INFINITY);
      }
      h.prox(v, step, v);
      assertThat(v).isEqualTo(z);
    }
  }

  @Test
  void entropyAndBarrierKeepRelativeAccuracyAtAnyStep() {
    ConvexSum entropy = Sums.sum(1, new NegativeEntropy());
    ConvexSum barrier = Sums.sum(1, new LogBarrier());
    for (double step : Sums.of(1e-300, 1e-30, 1e-3, 1, 1e3, 1e30, 1e150)) {
      for (double z : Sums.of(1e-100, 1e-9, 0.2, 3, 1e9, 1e100)) {
        assertThat(Sums.prox(entropy, step, z + step * (Math.log(z) + 1))[0])
            .isCloseTo(z, within(1e-13 * z));
        assertThat(Sums.prox(barrier, step, z - step / z)[0]).isCloseTo(z, within(1e-15 * z));
      }
    }
  }

  @Test
  void theSlopeOfEachCurveIsItsDerivative() {
    for (ScalarFunction curve :
        List.of(
            new PiecewiseQuadratic(-2, 3, 0.7),
            new Huber(1),
            new LogBarrier(),
            new NegativeEntropy())) {
      boolean positive = curve instanceof LogBarrier || curve instanceof NegativeEntropy;
      for (double u : positive ? Sums.of(0.4, 1.7) : Sums.of(-1.7, -0.4, 0.4, 1.7)) {
        double difference = (curve.value(u + 1e-6) - curve.value(u - 1e-6)) / 2e-6;
        assertThat(curve.slope(u)).as("%s at %s", curve, u).isCloseTo(difference, within(1e-8));
      }
    }
  }
}
