package org.minimax4j.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class BallProxTest {
  private static final BallProx.Prox L1 =
      (v, step, out) ->
          Arrays.setAll(out, i -> Math.signum(v[i]) * Math.max(0, Math.abs(v[i]) - step));

  /** While the signs stay, l1 is linear, and the result lies along the offset less its slope. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e9, 1e150})
  void matchesTheClosedFormAwayFromTheCorners(double step) {
    double[] center = {5, -5};
    double[] out = new double[2];

    assertThat(new BallProx().solve(L1, center, 0.5, new double[] {4 * step, 3 * step}, step, out))
        .isTrue();

    assertThat(out).containsExactly(new double[] {5.3, -4.6}, within(1e-14));
    assertThat(Vectors.distance(out, center)).isLessThanOrEqualTo(0.5);
  }

  @Test
  void stopsAtACornerOnTheSphere() {
    double[] out = new double[2];
    assertThat(new BallProx().solve(L1, new double[] {0.6, 5}, 1, new double[] {-1, 4}, 2, out))
        .isTrue();
    assertThat(out).containsExactly(new double[] {0, 5.8}, within(1e-14));
  }

  @Test
  void reportsABallThatMissesTheDomain() {
    BallProx.Prox orthant = (v, step, out) -> Arrays.setAll(out, i -> Math.max(0, v[i]));
    double[] out = new double[2];
    assertThat(new BallProx().solve(orthant, new double[] {-2, 1}, 1, new double[] {5, 5}, 1, out))
        .isFalse();
    assertThat(out).containsExactly(0, 1);
  }

  @Test
  void reportsNanMetDuringTheSearch() {
    BallProx.Prox broken =
        (v, step, out) -> Arrays.setAll(out, i -> step > 1e-9 && step < 1 ? Double.NaN : v[i]);
    double[] out = new double[2];
    assertThat(new BallProx().solve(broken, new double[2], 1, new double[] {3, 4}, 1, out))
        .isFalse();
  }
}
