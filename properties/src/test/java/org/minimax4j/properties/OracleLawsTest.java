package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.properties.internal.cases.Families;
import org.minimax4j.properties.internal.cases.OracleCase;
import org.minimax4j.properties.internal.cases.ProblemInstance;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.SpectralNorm;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;

class OracleLawsTest implements OracleContract {
  @Override
  public MinimaxOracle oracle() {
    return new Wave(Wave.Slip.NONE);
  }

  /** Correct functions on which plain finite differences go wrong. */
  static Stream<Claim> awkward() {
    return Stream.of(
        scalar("fast wave", t -> Math.sin(1000 * t), t -> 1000 * Math.cos(1000 * t)),
        scalar("large offset", t -> 1e9 + t * t, t -> 2 * t),
        scalar("cancellation", t -> 1e6 * Math.log(Math.cosh(t)), t -> 1e6 * Math.tanh(t)),
        scalar("expanded square", t -> (t + 1e3) * (t + 1e3) - 2e3 * t - 1e6, t -> 2 * t),
        scalar("sharp bend", t -> Math.hypot(t, 1e-5), t -> t / Math.hypot(t, 1e-5)),
        scalar(
            "jump in curvature", t -> Math.pow(Math.max(0, t - 1), 2), t -> 2 * Math.max(0, t - 1)),
        scalar("edge of the domain", t -> t * Math.log(t), t -> Math.log(t) + 1),
        scalar("steep edge", Math::sqrt, t -> 0.5 / Math.sqrt(t)),
        scalar("pole", t -> 1 / t, t -> -1 / (t * t)),
        scalar("overflow", t -> Math.exp(100 * t), t -> 100 * Math.exp(100 * t)),
        scalar("tiny scale", t -> 1e-12 * Math.sin(t), t -> 1e-12 * Math.cos(t)));
  }

  @ParameterizedTest
  @MethodSource("awkward")
  void noLawFiresOnACorrectGradient(Claim claim) {
    assertThat(Effort.verify(claim, 300).relevantCases()).isGreaterThan(100);
  }

  @Test
  void theConstantsOfTheKnownProblemsHold() {
    InputSpace space = Families.PAIRS.real("x2", -1, 1, "n");
    Claim claim =
        Claim.of(
            "oracles of the known problems",
            space,
            (in, evidence) -> {
              Family family = Families.of(in);
              double[] other = Families.x(family, in, "x2");
              ProblemInstance at = Families.instance(in);
              new OracleCase(family, at.x, at.y, evidence).check(other, family.maximizer(other));
            });
    assertThat(Effort.verify(claim.covering(OracleCase.BOUNDED), 500).laws()).hasSize(6);
  }

  @Test
  void theConstantsOfEquation37Hold() {
    Claim claim =
        Claim.of(
            "constants (37)",
            OracleCase.withPairs(Families.HADAMARDS),
            (in, evidence) -> OracleCase.check(Families.hadamard(in), in, evidence));
    assertThat(Effort.verify(claim.covering(OracleCase.BOUNDED), 300).laws()).hasSize(6);
  }

  @Test
  void theSpectralNormMatchesClosedForms() {
    assertThat(SpectralNorm.of(new double[][] {{1, 1}, {0, 1}}))
        .isCloseTo((1 + Math.sqrt(5)) / 2, within(1e-14));
    assertThat(SpectralNorm.of(new double[][] {{3, 0, 0}, {0, 3, 0}})).isCloseTo(3, within(1e-14));
  }

  private static Claim scalar(String name, DoubleUnaryOperator f, DoubleUnaryOperator slope) {
    return OracleLaws.of(new Scalar(f, slope)).named(name);
  }

  private record Scalar(DoubleUnaryOperator f, DoubleUnaryOperator slope)
      implements MinimaxOracle, Formula {
    @Override
    public Proximable p() {
      return Proximable.zero(1);
    }

    @Override
    public Proximable q() {
      return Proximable.zero(0);
    }

    @Override
    public Slice newSlice() {
      return slice();
    }

    @Override
    public double value(double[] x, double[] y) {
      return f.applyAsDouble(x[0]);
    }

    @Override
    public double[] gradientX(double[] x, double[] y) {
      return new double[] {slope.applyAsDouble(x[0])};
    }

    @Override
    public double[] gradientY(double[] x, double[] y) {
      return new double[0];
    }
  }
}
