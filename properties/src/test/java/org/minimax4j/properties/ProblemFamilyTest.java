package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.internal.cases.ProblemInstance;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Baseline;
import org.minimax4j.solver.internal.Vectors;

class ProblemFamilyTest {
  static Stream<Arguments> classes() {
    return Stream.of(
        Arguments.of(ProblemFamily.smoothConvex(3), 0),
        Arguments.of(ProblemFamily.smoothStronglyConvex(0.5, 3), 0.5),
        Arguments.of(ProblemFamily.smoothMonotoneGames(3), 0));
  }

  @ParameterizedTest
  @MethodSource("classes")
  void theFieldIsMonotoneAndLipschitzAndVanishesAtDistanceOne(
      ProblemFamily family, double modulus) {
    InputSpace space = family.space().size("six", 6, 6).real("other", -3, 3, "six");
    Claim claim =
        Claim.of(
            "class",
            space,
            (in, evidence) -> {
              ProblemInstance at = ProblemInstance.of(family.problem(in));
              double[] a = Points.join(at.x, at.y);
              double[] b = Arrays.copyOf(in.array("other"), a.length);
              double[] change = Points.minus(field(at, a), field(at, b));
              double apart = Vectors.distance(a, b);
              evidence.atMost(Law.named("Lipschitz"), Vectors.norm(change), 3 * apart, 1e-12);
              evidence.atMost(
                  Law.named("monotone"),
                  modulus * apart * apart,
                  Vectors.dot(change, Points.minus(a, b)),
                  1e-12);
              evidence.atMost(
                  Law.named("at rest"), Vectors.norm(field(at, new double[a.length])), 0, 0);
              evidence.atMost(Law.named("start"), Math.abs(Vectors.norm(a) - 1), 0, 1e-15);
            });
    Effort.verify(claim, 200);
  }

  private static double[] field(ProblemInstance at, double[] z) {
    double[] x = Arrays.copyOf(z, at.x.length);
    double[] y = Arrays.copyOfRange(z, at.x.length, z.length);
    Formula f = Formula.of(at.oracle.newSlice());
    return Points.join(f.gradientX(x, y), Points.times(-1, f.gradientY(x, y)));
  }

  @Test
  void extragradientSettlesOnMonotoneGamesWhereDescentAscentDiverges() {
    ProblemFamily games = ProblemFamily.smoothMonotoneGames(1);
    Effort.verify(
        SolverLaws.ofSettling(
            listener -> Baseline.extragradient(0.5, 0.5).iterations(200).listener(listener).build(),
            games),
        100);

    Variable x = Variable.scalar("x");
    Variable y = Variable.scalar("y");
    ProblemFamily bilinear =
        ProblemFamily.of(
            InputSpace.empty().real("b", 0, 1),
            in ->
                Minimax.minimize(x)
                    .maximize(y)
                    .plus(in.number("b"), x.times(y))
                    .startAt(x, 1)
                    .compile());
    Claim spiral =
        SolverLaws.ofSettling(
            listener -> Baseline.twoTimescale(0.5, 0.5).iterations(200).listener(listener).build(),
            bilinear);
    assertThat(Falsifier.seeded(1).search(spiral.only("no divergence"))).isPresent();
  }

  @Test
  void aMaximumIsShrunkAndNaNIsPassedOver() {
    InputSpace space = InputSpace.empty().size("n", 1, 5).real("v", -9, 9, "n");
    Maximum found =
        Falsifier.seeded(1)
            .maximize(space, in -> Math.sqrt(in.array("v")[0]) * Math.exp(-in.array("v")[0]));

    assertThat(found.inputs()).hasToString("n = 1, v = 0.5");
    assertThatThrownBy(() -> Falsifier.seeded(1).maximize(space, in -> Double.NaN))
        .hasMessageContaining("NaN in every case");
  }
}
