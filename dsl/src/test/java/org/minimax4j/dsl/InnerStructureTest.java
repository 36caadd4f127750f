package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.cos;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.elementwise;
import static org.minimax4j.dsl.Terms.exp;
import static org.minimax4j.dsl.Terms.huber;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.logSumExp;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.negativeEntropy;
import static org.minimax4j.dsl.Terms.quadraticForm;
import static org.minimax4j.dsl.Terms.ridge;
import static org.minimax4j.dsl.Terms.simplex;
import static org.minimax4j.dsl.Terms.sin;
import static org.minimax4j.dsl.Terms.sqrt;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.InexactProximalGradient;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Status;

/** What the compiler makes of inner problems, against closed forms and brute force. */
class InnerStructureTest {
  private static final Variable X = Variable.scalar("x");
  private static final Variable T = Variable.scalar("t");
  private static final Variable V = Variable.vector("v", 2);
  private static final Variable Y = Variable.vector("y", 6);
  private static final double AT = 0.5;
  private static final double[] C = {1, -2, 3, 0.5, -1, 2};
  private static final double C_SQUARED = 19.25;

  private static Minimax over(Variable inner) {
    return Minimax.minimize(X).maximize(inner);
  }

  private static Arguments separable(
      Minimax problem, DoubleUnaryOperator f, double low, double high) {
    return Arguments.of(
        problem.subjectTo(box(T, low, high)), InnerStructure.SEPARABLE, Grid.maximum(f, low, high));
  }

  private static Arguments concave(Minimax problem, double psi) {
    return Arguments.of(problem, InnerStructure.CONCAVE, psi);
  }

  static Stream<Arguments> problems() {
    Expression linear = dot(C, Y).times(X);
    double[][] ones = {{1, 1}, {1, 1}};
    Variable pairs = Variable.matrix("pairs", 5, 2);
    return Stream.of(
        Arguments.of(
            Minimax.minimize(X).plus(exp(X)).plus(l1(X)), InnerStructure.NONE, Math.exp(AT) + AT),
        separable(
            over(T).plus(sin(T.times(9).plus(X))).minus(0.3, l1(T.minus(1))),
            t -> Math.sin(9 * t + AT) - 0.3 * Math.abs(t - 1),
            -2,
            2),
        separable(
            over(T)
                .plus(T.pow(5).minus(T.pow(3).times(3)).plus(T.times(X)))
                .minus(0.2, l1(T.plus(1.3))),
            t -> Math.pow(t, 5) - 3 * t * t * t + t * AT - 0.2 * Math.abs(t + 1.3),
            -2,
            1.8),
        separable(
            over(T).plus(cos(T.times(4)).plus(T)).minus(huber(T, 0.5)),
            t -> Math.cos(4 * t) + t - (Math.abs(t) < 0.5 ? t * t / 2 : Math.abs(t) / 2 - 0.125),
            -3,
            3),
        separable(over(T).plus(sqrt(T)).minus(T.dividedBy(X)), t -> Math.sqrt(t) - t / AT, 0, 1),
        separable(
            over(T).plus(logSumExp(T.times(C))).minus(3, T.pow(4)),
            t -> Math.log(Arrays.stream(C).map(c -> Math.exp(c * t)).sum()) - 3 * Math.pow(t, 4),
            -2,
            2),
        // A spike that no sampling would find, and a box a million times wider than the wells.
        Arguments.of(
            over(T).plus(exp(T.minus(0.7312).pow(2).times(-1e10))).subjectTo(box(T, -5, 5)),
            InnerStructure.SEPARABLE,
            1),
        Arguments.of(
            over(T).plus(X).minus(T.pow(2).minus(1).pow(2)).subjectTo(box(T, -1e6, 1e6)),
            InnerStructure.SEPARABLE,
            AT),
        Arguments.of(
            over(V).plus(V.get(0).times(V.get(1))).subjectTo(ball(V, 2)),
            InnerStructure.SMALL_BLOCKS,
            2),
        Arguments.of(
            over(V).plus(squaredNorm(V.plus(new double[] {0, 0.25}))).subjectTo(simplex(V)),
            InnerStructure.SMALL_BLOCKS,
            1.5625),
        Arguments.of(
            over(pairs)
                .plus(squaredNorm(pairs.plus(new double[] {3, 4})))
                .subjectTo(ball(pairs, 1).rowWise()),
            InnerStructure.SMALL_BLOCKS,
            5 * 36),
        concave(over(Y).plus(linear).subjectTo(simplex(Y)), 1.5),
        concave(over(Y).plus(linear).subjectTo(ball(Y, 2)), Math.sqrt(C_SQUARED)),
        concave(over(Y).plus(linear).minus(squaredNorm(Y)), C_SQUARED / 16),
        concave(over(Y).plus(linear).minus(ridge(Y)), C_SQUARED / 16),
        concave(
            over(Y)
                .plus(linear)
                .minus(squaredNorm(Y.slice(0, 2).times(2)))
                .minus(4, sum(Y.slice(2, 6).pow(2))),
            C_SQUARED / 64),
        concave(
            over(Y).plus(linear).minus(negativeEntropy(Y)).subjectTo(simplex(Y)),
            Math.log(Arrays.stream(C).map(c -> Math.exp(AT * c)).sum())),
        concave(over(Y).minus(logSumExp(Y)).subjectTo(simplex(Y)), -Math.log(6) - 1.0 / 6),
        concave(
            over(V).plus(sum(V)).minus(squaredNorm(matmul(new double[][] {{1, 1}, {0, 1}}, V))),
            0.25),
        concave(
            over(V).plus(sum(V)).minus(quadraticForm(new double[][] {{2, 2}, {0, 2}}, V)), 1.0 / 6),
        concave(over(V).plus(sum(V)).minus(quadraticForm(ones, V)).subjectTo(ball(V, 1)), 0.25),
        concave(
            over(T).plus(sin(T)).minus(T.pow(2)), Grid.maximum(t -> Math.sin(t) - t * t, -2, 2)));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void isDetectedAndEnclosedTightly(Minimax declared, InnerStructure structure, double psi) {
    Problem problem = declared.compile();
    Enclosure enclosure = problem.enclose(AT);
    double rounding = 8 * Math.ulp(psi);
    assertThat(enclosure.structure()).as("%s", problem).isEqualTo(structure);
    assertThat(enclosure.lowerBound()).as("%s", problem).isBetween(psi - 1e-9, psi + rounding);
    assertThat(enclosure.upperBound()).as("%s", problem).isBetween(psi - rounding, psi + 1e-7);
  }

  static Stream<Minimax> unprovable() {
    return Stream.of(
        over(Y).plus(sin(sum(Y))).subjectTo(box(Y, -1, 1)),
        over(Y).plus(sum(sin(Y))).subjectTo(ball(Y, 9)),
        over(T).plus(sin(T)).minus(0.1, T.pow(2)),
        over(T).plus(0.3, T).minus(T.pow(4)),
        over(T)
            .plus(elementwise("own", ElementwiseFunction.of(Math::sin, Math::cos), T))
            .subjectTo(box(T, 0, 3)));
  }

  @ParameterizedTest
  @MethodSource("unprovable")
  void otherwiseTheSolutionSaysLocal(Minimax declared) {
    Solution solution = declared.compile().solve();
    assertThat(solution.upperBound()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(solution.toString()).contains("local");
  }

  /** -1/t² bends down on each side of its pole, but is not concave across it. */
  @Test
  void aPoleInsideTheDomainDefeatsConcavity() {
    Problem problem = over(T).minus(T.pow(-2)).subjectTo(box(T, -3, 1)).startAt(T, 1).compile();
    Enclosure enclosure = problem.enclose(AT);
    assertThat(enclosure.structure()).isEqualTo(InnerStructure.SEPARABLE);
    assertThat(enclosure.lowerBound()).isCloseTo(-1.0 / 9, within(1e-15));
  }

  @Test
  void theAuditExposesAlgorithm2InTheWrongWell() {
    Problem problem =
        over(T)
            .plus(X.pow(2))
            .minus(T.pow(2).minus(1).pow(2))
            .plus(0.1, T)
            .subjectTo(box(T, -2, 2))
            .startAt(T, -1)
            .compile();
    Solution solution =
        problem.solve(
            InexactProximalGradient.builder()
                .lipschitz(1)
                .smoothness(1)
                .maxStep(0.05)
                .iterations(50)
                .build());
    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.upperBound() - solution.value()).isCloseTo(0.2, within(0.01));
  }
}
