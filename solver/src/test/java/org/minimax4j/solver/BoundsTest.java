package org.minimax4j.solver;

import static java.lang.Math.ceil;
import static java.lang.Math.log;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.minimax4j.solver.Checks.assertMatches;
import static org.minimax4j.solver.Checks.assertRefused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference figures were computed in 60-digit arithmetic and rounded to 13 digits. */
class BoundsTest {
  private static InexactProximalGradient.Builder reference(double theta) {
    return InexactProximalGradient.builder()
        .lipschitz(3)
        .smoothness(4)
        .kl(0.5, theta)
        .levelSet(0.2, 0.5)
        .epsilon(0.1)
        .maxStep(1)
        .shrink(0.5);
  }

  private static double[] coefficients(double theta) {
    return reference(theta).build().bounds().coefficients(2).stream()
        .mapToDouble(Magnitude::doubleValue)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 15342, 0.000576", "0.75, 6516698, 0.006922797937476"})
  void theorems2And3(double theta, double iterations, double finalGap) {
    InnerBounds bounds = ProximalGradient.builder().shrink(0.5).build().bounds(4, 0.5, theta, 0.3);

    assertThat(bounds.trials()).isEqualTo(3);
    assertThat(bounds.minStep()).isEqualTo(0.125);
    assertThat(bounds.iterations(0.001).doubleValue()).isEqualTo(iterations);
    assertMatches(bounds.finalGap(0.001), finalGap);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 128, 1732447749, 29474, 204248659816100",
    "0.75, 64, 5.824908269243e19, 6.953001861715e34, 1.620023921615e55"
  })
  void theorems4And5(double theta, double holder, double outer, double inner, double proxes) {
    OuterBounds bounds = reference(theta).build().bounds();

    assertMatches(bounds.holderConstant().doubleValue(), holder);
    assertMatches(bounds.iterations(2).doubleValue(), outer);
    assertMatches(bounds.innerSteps(2).doubleValue(), inner);
    assertMatches(bounds.proxesQ(2).doubleValue(), proxes);
    assertMatches(bounds.gradients(2).doubleValue(), outer + proxes);
  }

  @Test
  void theEightCoefficients() {
    double[] atHalf = {
      3661057.0,
      3550115.909091,
      664843.6363636,
      18432.0,
      8915.909090909,
      1278.545454545,
      61910.09090909,
      7990.909090909
    };
    double[] atThreeQuarters = {
      1098308448903000.0,
      6496993144.012,
      1777450333402.0,
      73728.0,
      111.1475849569,
      47.06493171781,
      412.0362608974,
      159.6923497233
    };
    assertMatches(coefficients(0.5), atHalf);
    assertMatches(coefficients(0.75), atThreeQuarters);
  }

  /** With a large L_f and σ the last terms of (31) count, as they do not in the reference. */
  @ParameterizedTest
  @CsvSource({"0.5, 1e4, 2", "0.6, 1e7, 3", "0.6, 1, 0.1"})
  void theIterationBoundIsTheSumOf31(double theta, double lipschitz, double sigma) {
    OuterBounds bounds =
        reference(theta).lipschitz(lipschitz).levelSet(0.2, sigma).build().bounds();
    double[] c = bounds.coefficients(2).stream().mapToDouble(Magnitude::doubleValue).toArray();
    double nu = (1 - theta) / theta;
    double logs = pow(log(10), (1 + nu) / 2);
    double sum =
        (c[0] * pow(log(10), (1 + nu) / (2 * nu)) + c[1] * logs + c[2]) * pow(10, (1 + nu) / nu)
            + c[3] * 100
            + (c[4] * logs + c[5]) * pow(10, 1 + nu)
            + (c[6] * logs + c[7]) * pow(10, (1 + nu) * sigma);

    assertMatches(bounds.iterations(2).doubleValue(), ceil(sum));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0", "0.5, 7", "0.5, 5000", "0.75, 0", "0.75, 7", "0.75, 5000", "0.9, 40"})
  void theConstantsOfEachIteration(double theta, long k) {
    OuterBounds bounds = reference(theta).build().bounds();
    double nu = (1 - theta) / theta;
    double holder = pow(0.5, -1 / theta) * pow(4, 1 / theta) / (1 - theta);
    double level = 0.2 * sqrt(0.1);
    double delta = 1.0 / (k + 1);
    double nextEta = 1.0 / (k + 2);

    assertMatches(bounds.radius(), level / 12);
    assertMatches(bounds.holderExponent(), nu);
    assertMatches(
        bounds.curvature(k), 4 + pow(delta, (nu - 1) / (1 + nu)) * pow(holder, 2 / (1 + nu)));
    assertMatches(
        bounds.stepTolerance(k),
        0.5 / (4 + 8) * min(pow(level / 2, theta), pow(nextEta, theta / (2 * (1 - theta)))));
    assertMatches(bounds.gap(k), min(level / 2, delta));
    assertMatches(
        bounds.distance(k), min(pow(level / 2, 1 - theta), sqrt(delta)) / (0.5 * (1 - theta)));
    assertMatches(bounds.inner().gap(0), level);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.5, 0.3", "0.75, 0.5, 0.3", "0.75, 20, 900", "0.6, 9, 50"})
  void theRates58And59(double theta, double constant, double level) {
    InnerBounds bounds =
        ProximalGradient.builder().maxStep(2).shrink(0.5).build().bounds(4, constant, theta, level);
    double low = constant * constant / (2 * 2) / pow(4 + 8, 2);
    double high = constant * constant / (2 * 0.125) / pow(4 + 0.5, 2);
    double excess = 2 * theta - 1;
    double prime =
        min(0.5, (pow(2, excess / (2 * theta)) - 1) * pow(level, -excess) / (excess * high));

    assertMatches(bounds.gap(0), level);
    assertMatches(
        bounds.gap(300),
        theta == 0.5
            ? level * Math.exp(-300 * low / (1 + low))
            : pow(prime * excess * low * 300, -1 / excess));
  }

  @ParameterizedTest
  @CsvSource({
    "4, 1, 0.5, 3",
    "4.0001, 1, 0.5, 4",
    "3.9, 1, 0.5, 3",
    "2.2, 1, 0.5, 3",
    "1, 1, 0.5, 1",
    "0.01, 1, 0.5, 1",
    "536870912, 1, 0.5, 30",
    "2, 268435456, 0.5, 30",
    "1.1, 8, 0.5, 5",
    "1e300, 1e300, 0.5, 1995"
  })
  void theMostTrials(double smoothness, double maxStep, double shrink, long trials) {
    ProximalGradient solver = ProximalGradient.builder().maxStep(maxStep).shrink(shrink).build();

    assertThat(solver.bounds(smoothness, 1, 0.5, 1).trials()).isEqualTo(trials);
  }

  @ParameterizedTest
  @CsvSource({"2.2, 4", "4, 4", "268435456, 30"})
  void equation34DoublesTheSmoothness(double smoothness, int trials) {
    OuterBounds bounds = reference(0.5).smoothness(smoothness).build().bounds();

    assertMatches(
        bounds.proxesQ(2).doubleValue(),
        bounds.iterations(2).doubleValue() * trials * bounds.innerSteps(2).doubleValue());
  }

  /** Λ of Theorem 5 is its first term only when the level is far below 1/K̂. */
  @Test
  void equation33TakesTheLargerTerm() {
    OuterBounds bounds = reference(0.5).lipschitz(1e-30).levelSet(1e-20, 0.5).build().bounds();
    double beta = 0.25 / 2 / 144;

    // Then γε^σ Λ = 2.
    assertMatches(
        bounds.innerSteps(2).doubleValue(), ceil((1 + beta) / beta * log(2 * 4 * 144 * 2)) + 1);
  }

  @Test
  void aLongStepToleranceNeedsOneIteration() {
    InnerBounds bounds = ProximalGradient.builder().build().bounds(0.1, 1, 0.5, 1);

    assertThat(bounds.iterations(10).doubleValue()).isEqualTo(1);
    assertThat(bounds.minStep()).isEqualTo(1);
  }

  @Test
  void boundsBeyondADoubleKeepTheirLogarithm() {
    OuterBounds bounds = reference(0.99).build().bounds();
    // Ĉ₄ = 72 (L/(C(1 - θ)))².
    Magnitude fourth = reference(0.5).smoothness(1e200).build().bounds().coefficients(2).get(3);

    assertMatches(fourth.log(), log(72 * 16) + 400 * log(10));
    assertThat(fourth).hasToString("1.1520e403");
    assertThat(bounds.iterations(2).doubleValue()).isInfinite();
    assertThat(bounds.proxesQ(2).log()).isFinite().isGreaterThan(bounds.iterations(2).log());
  }

  @Test
  void refusesWhatTheTheoremsDoNotCover() {
    OuterBounds bounds = reference(0.5).build().bounds();

    assertThat(reference(0.5).epsilon(Math.exp(-1)).build().bounds().iterations(0).log())
        .isFinite();
    assertRefused(
        "epsilon is 0.37", () -> reference(0.5).epsilon(0.37).build().bounds().iterations(2));
    assertRefused("initialGap is -1.0", () -> bounds.iterations(-1));
    assertRefused("k is -1", () -> bounds.curvature(-1));
    assertRefused("k is -1", () -> bounds.inner().gap(-1));
    assertRefused("stepTolerance is 0.0", () -> bounds.inner().iterations(0));
    assertRefused("stepTolerance is 0.0", () -> bounds.inner().finalGap(0));
  }
}
