package org.minimax4j.dsl;

import static java.lang.Math.abs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.dsl.Terms.abs;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.concat;
import static org.minimax4j.dsl.Terms.constant;
import static org.minimax4j.dsl.Terms.cvar;
import static org.minimax4j.dsl.Terms.elasticNet;
import static org.minimax4j.dsl.Terms.exp;
import static org.minimax4j.dsl.Terms.groupNorm;
import static org.minimax4j.dsl.Terms.hinge;
import static org.minimax4j.dsl.Terms.huber;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.l2Norm;
import static org.minimax4j.dsl.Terms.lInfNorm;
import static org.minimax4j.dsl.Terms.lambdaMax;
import static org.minimax4j.dsl.Terms.linear;
import static org.minimax4j.dsl.Terms.logBarrier;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.max;
import static org.minimax4j.dsl.Terms.maximum;
import static org.minimax4j.dsl.Terms.minimum;
import static org.minimax4j.dsl.Terms.negativeEntropy;
import static org.minimax4j.dsl.Terms.nuclearNorm;
import static org.minimax4j.dsl.Terms.penalty;
import static org.minimax4j.dsl.Terms.positiveParts;
import static org.minimax4j.dsl.Terms.positiveSemidefinite;
import static org.minimax4j.dsl.Terms.relu;
import static org.minimax4j.dsl.Terms.reshape;
import static org.minimax4j.dsl.Terms.ridge;
import static org.minimax4j.dsl.Terms.sin;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;
import static org.minimax4j.dsl.Terms.sumLargest;
import static org.minimax4j.dsl.Terms.totalVariation;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.dsl.internal.analysis.Curvature;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.analysis.Lipschitz;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Formulas;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.ConvexityOracle;

/** Atoms as operations of the graph. Both Math.abs and Terms.abs are imported, as a user may. */
class AtomsTest {
  private static final Variable M = Variable.matrix("M", 3, 3);
  private static final Variable X = Variable.vector("x", 2);
  private static final Layout NONE = new Layout(List.of());
  private static final double[][] A = {{1, 2}, {-3, 1}, {0.5, -1}};

  private static Layout layout(Variable v) {
    return new Layout(List.of((Leaf.Input) v.node.what()));
  }

  private static Graph graph(Expression e, Variable v) {
    return new Graph(Formulas.evaluable(e.node), layout(v), NONE);
  }

  private static Tape tape(Expression e, Variable v, double... at) {
    Tape tape = new Tape(graph(e, v), unused -> Optional.empty());
    tape.moveTo(at);
    return tape;
  }

  private static double[] entries(Expression e, double... at) {
    return tape(sum(e), X, at).entries(graph(e, X).root().index());
  }

  private static ConvexSum p(Minimax problem) {
    return (ConvexSum) problem.compile().oracle().p();
  }

  static Stream<Penalty> penalties() {
    Stream<Penalty> either =
        Stream.of(
            l1(M),
            l2Norm(M),
            lInfNorm(M),
            ridge(M),
            elasticNet(M, 2, 3),
            huber(M, 1),
            hinge(M),
            positiveParts(M),
            max(M),
            logBarrier(M.plus(3)),
            negativeEntropy(M.plus(3)),
            nuclearNorm(M),
            sumLargest(M, 2),
            cvar(M, 0.4),
            groupNorm(M, new int[] {0, 2}, new int[] {1}),
            groupNorm(M, new int[] {0, 2}, new int[] {0, 1, 2}));
    return Stream.concat(
        either.flatMap(whole -> Stream.of(whole, whole.rowWise())),
        Stream.of(
            lambdaMax(M),
            totalVariation(M).rowWise(),
            totalVariation(M.row(1)),
            totalVariation(M.get(0)),
            nuclearNorm(M.slice(0, 2)),
            nuclearNorm(M.slice(0, 2).transpose()),
            linear(new double[] {1, -2, 3}, M).rowWise(),
            linear(new double[] {1, -2, 3}, M.column(1))));
  }

  /** Whole numbers bring ties and zeros, where the kinks are. */
  private static double[] point(SplittableRandom random, boolean whole) {
    return random.doubles(9, -2, 2).map(t -> whole ? (int) t : t).toArray();
  }

  @ParameterizedTest
  @MethodSource("penalties")
  void aPenaltyIsTheSameConvexFunctionAsAnOperation(Penalty penalty) {
    ConvexSum twin = p(Minimax.minimize(M).plus(penalty));
    ConvexSum cube = p(Minimax.minimize(M).subjectTo(box(M, -2, 2)));
    IntervalSweep all =
        IntervalSweep.over(graph(penalty, M), cube, Composer.compose(0, List.of()), false);
    assertThat(new Curvature(all, PlayerRole.X).isConvexWith(0)).isTrue();
    assertThat(Formulas.evaluable(penalty.node)).hasToString(penalty.toString());
    double lipschitz = new Lipschitz(all).ofValue().value();
    assertThat(lipschitz).isFinite();
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 40; trial++) {
      double[] at = trial == 0 ? new double[9] : point(random, trial % 2 == 0);
      Tape tape = tape(penalty, M, at);
      double value = tape.value(new double[0]);
      double[] slopes = new double[9];
      tape.gradientX(new double[0], slopes);
      assertThat(value).isCloseTo(twin.value(at), within(1e-13 * (1 + abs(value))));
      assertThat(Vectors.norm(slopes)).isLessThanOrEqualTo(lipschitz + 1e-14);
      for (IntervalSweep sweep :
          List.of(all, IntervalSweep.at(graph(penalty, M), at, new double[0]))) {
        assertWithin(value, sweep.value());
        IntervalVector enclosure = sweep.gradientX();
        IntStream.range(0, 9).forEach(i -> assertWithin(slopes[i], enclosure.get(i)));
      }
      for (double reach : new double[] {1e-5, -1e-5, 0.3, -0.3}) {
        double[] move = point(random, false);
        double[] other = new double[9];
        Vectors.addScaled(at, reach, move, other);
        assertThat(twin.value(other))
            .isGreaterThan(value + reach * Vectors.dot(slopes, move) - 1e-12);
      }
    }
  }

  private static void assertWithin(double rounded, Interval enclosure) {
    double rounding = 1e-14 * (1 + abs(rounded));
    assertThat(rounded).isBetween(enclosure.low() - rounding, enclosure.high() + rounding);
  }

  @Test
  void aUsersPenaltyGetsItsSlopeFromItsProx() {
    Expression own = penalty("own", p(Minimax.minimize(X).plus(1000, l2Norm(X))), X).pow(2);
    Tape tape = tape(own, X, 3, -4);
    double[] slopes = new double[2];
    tape.gradientX(new double[0], slopes);
    assertThat(tape.value(new double[0])).isEqualTo(25e6);
    assertThat(slopes).containsExactly(new double[] {6e6, -8e6}, within(1.0));
  }

  @Test
  void entrywiseAtomsBroadcastAndAreExact() {
    assertThat(entries(concat(X, X.get(0), constant(A).slice(0, 1), relu(X), abs(X)), -3, 4))
        .containsExactly(-3, 4, -3, 1, 2, 0, 4, 3, 4);
    assertThat(entries(maximum(constant(A), X), 0.75, 0)).containsExactly(1, 2, 0.75, 1, 0.75, 0);
    assertThat(entries(minimum(X, X.get(1)), 5, 1e-30)).containsExactly(1e-30, 1e-30);
    assertThat(entries(maximum(-1, X), -5, 1e-30)).containsExactly(-1, 1e-30);
    assertThat(entries(minimum(X, 0), -5, 2)).containsExactly(-5, 0);
    assertThat(entries(cvar(concat(X, constant(10)), 0.5), 4, 1)).containsExactly(8);
    assertThat(minimum(concat(X, X.get(0)), 2).plus(1))
        .hasToString("minimum(concat(x, x.get(0)), 2) + 1");
  }

  private static boolean isConvex(Expression e) {
    ConvexSum free = Composer.compose(2, List.of());
    IntervalSweep sweep =
        IntervalSweep.over(graph(e, X), free, Composer.compose(0, List.of()), false);
    return new Curvature(sweep, PlayerRole.X).isConvexWith(0);
  }

  @Test
  void convexityFollowsTheCompositionRules() {
    Expression affine = matmul(A, X).minus(1);
    assertThat(
            List.of(
                max(concat(squaredNorm(X), exp(affine))),
                sum(relu(affine)),
                l2Norm(affine),
                max(abs(affine)),
                l2Norm(relu(affine)),
                l1(affine).pow(2),
                sum(maximum(abs(X), X.pow(2))),
                hinge(minimum(affine, 3)),
                sum(minimum(X, 1)).negate(),
                cvar(abs(affine), 0.5)))
        .allMatch(AtomsTest::isConvex);
    assertThat(
            List.of(
                l1(X).negate().plus(squaredNorm(X).times(1e9)),
                sum(minimum(X, 1)),
                l1(X.pow(2).minus(1)),
                hinge(abs(X)),
                sum(maximum(0.5, X.pow(2).negate().plus(1))),
                sin(l2Norm(X)),
                lambdaMax(reshape(concat(X, exp(X).minus(1)), 2, 2))))
        .noneMatch(AtomsTest::isConvex);
  }

  @Test
  void aKinkIsNamedAndLeavesTheLipschitzConstantFinite() {
    Minimax problem = Minimax.minimize(X).plus(sin(relu(X.get(0).minus(1))));
    Problem reached = problem.compile();
    assertThat(reached.lipschitz().value()).isBetween(1.0, 1.001);
    assertThat(reached.smoothness().reason()).contains("relu(x.get(0) - 1) has a kink");
    assertThat(problem.subjectTo(box(X, 2, 3)).compile().smoothness().value())
        .isBetween(0.9, 1.001);
  }

  /** Each f is {@code x - h(y - c)} or {@code x + h(y)}, whose greatest value is plain. */
  static Stream<Arguments> peaks() {
    Expression off = X.minus(new double[] {0.3, -0.7});
    return Stream.of(
        Arguments.of(l1(off).negate(), 0.0),
        Arguments.of(lInfNorm(off).negate(), 0.0),
        Arguments.of(l2Norm(off).negate(), 0.0),
        Arguments.of(l2Norm(X), Math.sqrt(2)),
        Arguments.of(hinge(X), 4.0),
        Arguments.of(max(off), 1.7),
        Arguments.of(sum(minimum(X, X.times(-2).plus(1))), 2.0 / 3));
  }

  @ParameterizedTest
  @MethodSource("peaks")
  void branchAndBoundProvesAMaximumThroughAtoms(Expression f, double peak) {
    Variable t = Variable.scalar("t");
    Expression evaluable = new Expression(Formulas.evaluable(f.node));
    Enclosure enclosure =
        Minimax.minimize(t)
            .maximize(X)
            .plus(t)
            .plus(evaluable.times(t.plus(1)))
            .subjectTo(box(X, -1, 1), box(t, -2, 2))
            .compile()
            .enclose(new double[] {0});
    assertThat(enclosure.lowerBound()).isCloseTo(peak, within(1e-7));
    assertThat(enclosure.upperBound()).isBetween(peak, peak + 1e-7);
  }

  @Test
  void theNearestSemidefiniteMatrixIsSymmetric() {
    Variable s = Variable.matrix("S", 2, 2);
    double[] nearest = {1, 3, 1, 1};
    p(Minimax.minimize(s).subjectTo(positiveSemidefinite(s))).prox(nearest, 1, nearest);
    assertThat(nearest).containsExactly(new double[] {1.5, 1.5, 1.5, 1.5}, within(1e-15));
  }

  @Test
  void sumLargestKeepsSmallEntriesBesideHugeOnes() {
    Variable v = Variable.vector("v", 4);
    double[] z = {1e30, 2, 1.5, -1e30};
    p(Minimax.minimize(v).plus(sumLargest(v, 2))).prox(z, 1, z);
    assertThat(z).containsExactly(1e30, 1.25, 1.25, -1e30);
  }

  /** The least value is 1/2, at (0, -1). A step of the size of this x is lost in the shift. */
  @Test
  void aShiftDoesNotHideTheSlopeFromALowerBound() {
    Problem problem =
        Minimax.minimize(X)
            .plus(0.5, squaredNorm(X))
            .plus(max(X.plus(new double[] {-9, 1})))
            .compile();
    double bound =
        ((ConvexityOracle) problem.oracle())
            .lowerBound(new double[] {1e-40, 0}, List.of(), new double[0], () -> {});
    assertThat(bound).isBetween(0.5 - 1e-9, 0.5);
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sumLargest(X, 3))
        .withMessageContainingAll("k is 3", "1 to 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cvar(X, 95))
        .withMessageContainingAll("level", "0.95");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lambdaMax(X))
        .withMessageContaining("a square matrix");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> positiveSemidefinite(constant(A)))
        .withMessageContaining("3 x 2");
    assertThatIllegalArgumentException().isThrownBy(Terms::concat).withMessageContaining("concat");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimum(X, M))
        .withMessageContaining("shapes in minimum");
  }
}
