package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.minimax4j.dsl.Terms.ball;
import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.constant;
import static org.minimax4j.dsl.Terms.dot;
import static org.minimax4j.dsl.Terms.hadamardQuadratic;
import static org.minimax4j.dsl.Terms.l1;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.reshape;
import static org.minimax4j.dsl.Terms.rowSums;
import static org.minimax4j.dsl.Terms.sin;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.sum;

import java.util.Arrays;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.solver.Slice;
import org.nd4j.linalg.factory.Nd4j;

class BadInputTest {
  private static final Variable X = Variable.vector("x", 3);
  private static final Variable Y = Variable.vector("y", 2);
  private static final Variable M = Variable.matrix("M", 2, 3);
  private static final Minimax GAME = Minimax.minimize(X).maximize(Y);
  private static final double NAN = Double.NaN;

  private static Arguments says(String words, ThrowingCallable call) {
    return Arguments.of(words, call);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        says("x is a vector of length 3|y is a vector of length 2|pass", () -> X.plus(Y)),
        says("minus|length 1", () -> X.minus(new double[] {1})),
        says("4 x 1 matrix", () -> X.minus(Nd4j.ones(4, 1))),
        says("matmul|2 x 2|length 3", () -> matmul(new double[2][2], X)),
        says("matmul|M is a 2 x 3", () -> matmul(M, new double[2][2])),
        says("matmul|M is a 2 x 3", () -> matmul(M, M)),
        says("dot|length 2", () -> dot(X, Y)),
        says("hadamardQuadratic|length 2", () -> hadamardQuadratic(X, Y)),
        says("sin(x) is a vector of length 3|sum", () -> GAME.plus(sin(X))),
        says("matmul[1] is 2|length 3", () -> matmul(new double[][] {{1, 2, 3}, {1, 2}}, X)),
        says("matmul[0][1] is NaN", () -> matmul(new double[][] {{1, NAN, 3}}, X)),
        says("matmul[99][2] is NaN", () -> matmul(Nd4j.ones(100, 3).putScalar(99, 2, NAN), X)),
        says("[2, 2, 2]", () -> constant(Nd4j.ones(2, 2, 2))),
        says("minus[2] is Infinity", () -> X.minus(new double[] {0, 0, Double.POSITIVE_INFINITY})),
        says("times on x is NaN", () -> X.times(NAN)),
        says("divisor of x is 0", () -> X.dividedBy(0)),
        says("weight of l1(x) is NaN", () -> GAME.plus(NAN, l1(X))),
        says("index into x is 3|0 to 2", () -> X.get(3)),
        says("slice of x is [2, 2)", () -> X.slice(2, 2)),
        says("x in rowSums|matrix", () -> rowSums(X)),
        says("x in rowWise|matrix", () -> ball(X, 1).rowWise()),
        says("shape of M is 4 x 2|6 entries", () -> reshape(M, 4, 2)),
        says("length of z is 0", () -> Variable.vector("z", 0)),
        says(
            "rowIndices[0] is 2|0 to 1",
            () -> SparseMatrix.of(2, 2, new int[] {2}, new int[1], new double[1])),
        says("x is declared twice", () -> Minimax.minimize(X).maximize(X)),
        says("x is declared twice", () -> Minimax.minimize(X, Variable.scalar("x"))),
        says("variable M|not declared|maximize", () -> GAME.plus(sum(M)).compile()),
        says("variable M|ball(M, 1)|not declared", () -> GAME.subjectTo(ball(M, 1)).compile()),
        says("variable x|that very", () -> GAME.plus(sum(Variable.vector("x", 3))).compile()),
        says("ball(x)|radius is -1", () -> ball(X, -1)),
        says("box(y)|3|2", () -> box(Y, 3, 2)),
        says("box(x|2|3", () -> box(X, new double[2], new double[2])),
        says("weights[1] in l1(y) is -1", () -> l1(Y, new double[] {1, -1})),
        says("ball(x, 1)|box(x, 2, 3)", () -> GAME.subjectTo(ball(X, 1), box(X, 2, 3)).compile()),
        says("atMost|x is a vector of length 3|y is a vector of length 2", () -> X.atMost(Y)),
        says("constant in atLeast is NaN", () -> X.atLeast(NAN)),
        says(
            "sum(x) <= sum(y)|both players|forAll",
            () -> GAME.subjectTo(sum(X).atMost(sum(Y))).compile()),
        says(
            "variable y|a player's",
            () -> GAME.subjectTo(sum(X).atMost(sum(Y)).forAll(ball(Y, 1))).compile()),
        says(
            "variable M|not declared|forAll",
            () -> GAME.subjectTo(sum(X).atMost(sum(M))).compile()),
        says("number of sets in forAll is 0", () -> X.atMost(1).forAll()),
        says(
            "before forAll|l2Norm",
            () -> GAME.subjectTo(ball(X.plus(M), 1).forAll(ball(M, 1))).compile()),
        says(
            "sum(exp(y)) <= 3|concave",
            () -> GAME.plus(squaredNorm(Y)).subjectTo(sum(Terms.exp(Y)).atMost(3)).compile()),
        says("multiplier|x <= 1|very object", () -> GAME.compile().solve().multiplier(X.atMost(1))),
        says(
            "start of y is [3, 0], which is infeasible",
            () -> GAME.subjectTo(box(Y, -2, 2)).startAt(Y, 3, 0).compile()),
        says("start of x is 2|length 3", () -> GAME.startAt(X, 1, 2)),
        says("start of y[0] is NaN", () -> GAME.startAt(Y, NAN, 2)),
        says("variable M|not declared", () -> GAME.startAt(M, new double[6]).compile()),
        says("M, which|x, y", () -> GAME.compile().solve().get(M)),
        says(
            "[2, 0, 0], which is infeasible",
            () -> GAME.subjectTo(ball(X, 1)).compile().enclose(2, 0, 0)),
        says(
            "2,000,000,000 variables|MB|-Xmx",
            () -> Minimax.minimize(Variable.vector("z", 2_000_000_000)).compile()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("mistakes")
  void isRefusedByName(String words, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(words.split("\\|"));
  }

  @Test
  void aMatrixTooLargeToCopyIsRefusedAtCompile() {
    double[][] terabytes = new double[1_000_000][];
    Arrays.fill(terabytes, new double[1_000_000]);
    Variable z = Variable.vector("z", terabytes.length);
    Minimax declared = Minimax.minimize(z).plus(squaredNorm(matmul(terabytes, z)));
    assertThatThrownBy(declared::compile)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(
            "1000000 x 1000000", "7,629,395 MB", "-Dorg.bytedeco.javacpp.maxbytes");
  }

  @Test
  void aSliceWantsItsXFirst() {
    Slice slice = GAME.compile().oracle().newSlice();
    assertThatThrownBy(() -> slice.value(new double[2])).hasMessageContaining("moveTo");
    assertThatThrownBy(() -> slice.moveTo(new double[2])).hasMessageContaining("length of x is 2");
  }
}
