package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.INFINITY;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.ball;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.box;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.of;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.on;
import static org.minimax4j.dsl.internal.prox.calculus.Sums.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.ElasticNet;
import org.minimax4j.dsl.internal.prox.functions.GroupNorm;
import org.minimax4j.dsl.internal.prox.functions.Huber;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.LinearFunction;
import org.minimax4j.dsl.internal.prox.functions.LogBarrier;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.CappedSimplex;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.SecondOrderCone;
import org.minimax4j.dsl.internal.prox.sets.ShiftedBall;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;

/** Bad arguments, empty sets and sums without an exact prox. */
@Timeout(60)
class RefusalsTest {
  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void parametersOutOfRange() {
    refuses(() -> ball(-1), "radius is -1.0", "0 or more");
    refuses(() -> ball(Double.NaN), "radius is NaN");
    refuses(() -> ball(1, 0, Double.NaN), "center[1] is NaN");
    refuses(() -> box(2, 1), "low is 2.0", "at most high, which is 1.0");
    refuses(() -> new Box(of(0, 3), of(1, 2)), "low[1] is 3.0", "high[1]");
    refuses(() -> box(Double.NaN, 1), "low is NaN");
    refuses(() -> box(INFINITY, INFINITY), "low is Infinity");
    refuses(() -> box(-INFINITY, -INFINITY), "high is -Infinity");
    refuses(() -> new L1Ball(-2), "radius is -2.0");
    refuses(() -> new Simplex(-1), "total is -1.0");
    refuses(() -> new CappedSimplex(1, -1), "cap is -1.0");
    refuses(() -> new Huber(0), "delta is 0.0");
    refuses(() -> new ElasticNet(-1, 1), "l1Weight is -1.0");
    refuses(() -> new ElasticNet(1, -1), "l2Weight is -1.0");
    refuses(() -> new LinearFunction(of(INFINITY)), "coefficients[0] is Infinity");
    refuses(() -> Plane.halfSpace(of(0, 0), 1), "normal is [0, 0]", "nonzero");
    refuses(() -> Plane.hyperplane(of(1), Double.NaN), "offset is NaN");
    refuses(() -> new GroupNorm(new int[][] {{0, 0}}), "groups[0] is [0, 0]", "distinct");
    refuses(() -> sum(1, on("l1(x)", new L1Norm(), 0, 1).withWeight(-1)), "of l1(x) is -1.0");
    refuses(() -> sum(1, on("f", new L1Norm(), 0, 1).withWeight(INFINITY)), "of f is Infinity");
    refuses(() -> sum(1, on("l1(x)", new L1Norm(), 0, 1).withShift(of(INFINITY))), "of l1(x) are");
    refuses(() -> sum(1, Sums.mapped(on(new SumOfSquares(), 0, 1), of(1e200), of(0))), "rescale");
  }

  @Test
  void shapesThatDoNotFit() {
    refuses(() -> sum(3, ball(1, 0, 0)), "length of center is 2", "length 3");
    refuses(() -> sum(3, new Box(of(0, 0), of(1))), "length of low is 2");
    refuses(() -> new Box(of(0, 0, 0), of(1, 1)), "length of high is 2");
    refuses(() -> sum(3, new LinearFunction(of(1))), "length of coefficients is 1");
    refuses(() -> sum(3, Plane.halfSpace(of(1, 1), 0)), "length of normal is 2");
    refuses(() -> sum(3, new GroupNorm(new int[][] {{0, 3}})), "groups[0] is 3", "0 to 2");
    refuses(() -> sum(3, new UserTerm(Proximable.zero(2))), "proximable is 2", "dimension 3");
    refuses(() -> sum(4, Sums.shaped(on(new TotalVariation(), 0, 4), 2)), "rowWise()");
  }

  @Test
  void callsThatBreakTheContract() {
    ConvexSum h = sum(2, ball(1));
    refuses(() -> h.value(of(1)), "length of z is 1");
    refuses(() -> h.prox(of(1), 1, of(1, 1)), "length of v is 1");
    refuses(() -> h.prox(of(1, 1), 1, of(1)), "length of out is 1");
    refuses(() -> h.prox(of(1, 1), -1, of(1, 1)), "step is -1.0");
    refuses(() -> h.restrict(new int[] {0}), "whole blocks");
    refuses(() -> h.restrict(new int[] {1}), "whole blocks");
    refuses(() -> sum(2, new L1Norm()).restrict(new int[] {1, 1}), "ascending order");
  }

  @Test
  void emptyIntersections() {
    refuses(
        () -> sum(2, on("A", box(0, 1), 0, 2), on("B", box(2, 3), 1, 2), on(new L1Norm(), 0, 2)),
        "empty",
        "satisfies A and B;");
    refuses(() -> sum(2, on("A", ball(1), 0, 2), on("B", box(0.8, 3), 0, 2)), "empty", "A and B");
    refuses(() -> sum(2, ball(1), ball(1, 2 + 1e-12, 0)), "empty");
    refuses(() -> sum(2, ball(1), ball(0, 1, 1)), "empty");
    refuses(() -> sum(3, new CappedSimplex(1, 0.33)), "cap is 0.33", "= 0.333", "empty");
    refuses(() -> sum(3, new Simplex(1), ball(0.5)), "empty");
    refuses(() -> sum(3, new Simplex(1), new Simplex(2)), "empty");
    refuses(() -> sum(3, new Simplex(1), new L1Ball(0.9)), "empty");
    refuses(() -> sum(1, new LogBarrier(), box(-1, 0)), "empty");
    refuses(() -> sum(2, new SecondOrderCone(), ball(1, 0, -2)), "empty");
    refuses(() -> sum(2, new UserTerm(new Twin.Cube(2)), ball(1, -1, -1)), "empty");
    refuses(() -> sum(1, Sums.mapped(on(box(1, 2), 0, 1), of(0), of(0))), "empty");
    refuses(() -> sum(2, Sums.mapped(on(ball(1), 0, 2), of(0, 1), of(2, 0))), "empty");
  }

  /** The last normal and offset are such that the inequalities add up to 0 ≤ -gap. */
  @Test
  void halfSpacesThatContradictEachOther() {
    for (Random random : SumsTest.seeds(200).toList()) {
      int n = 2 + random.nextInt(4);
      List<ConvexTerm> sets = new ArrayList<>();
      double[] normals = new double[n];
      double offsets = Math.pow(10, -random.nextInt(9));
      for (int j = 1 + random.nextInt(6); j > 0; j--) {
        double[] normal = random.ints(n, 1, 9).mapToDouble(k -> k - 4.5).toArray();
        normal[0] = Math.abs(normal[0]);
        double offset = random.nextGaussian();
        sets.add(Plane.halfSpace(normal, offset));
        Vectors.addScaled(normals, -1, normal, normals);
        offsets += offset;
      }
      sets.add(Plane.halfSpace(normals, -offsets));
      refuses(() -> sum(n, sets.toArray(ConvexTerm[]::new)), "empty");
    }
  }

  @Test
  void ballsThatMeetOnlyInPairs() {
    ConvexTerm[] ring =
        IntStream.range(0, 7)
            .mapToObj(k -> ball(0.99, Math.cos(k * 2 * Math.PI / 7), Math.sin(k * 2 * Math.PI / 7)))
            .toArray(ConvexTerm[]::new);
    refuses(() -> sum(2, ring), "empty");
  }

  @Test
  void sumsWithoutAnExactProx() {
    refuses(
        () -> sum(3, on("tv(x)", new TotalVariation(), 0, 3), on("l1(s)", new L1Norm(), 0, 2)),
        "the sum of tv(x) and l1(s) has no exact prox",
        "separate coordinates");
    refuses(
        () -> sum(2, Sums.mapped(on("max(w x)", new MaxEntry(), 0, 2), of(1, 2), of(0, 0))),
        "max(w x) has no exact prox",
        "use one scale");
    Placement ellipsoid = Sums.mapped(on("ball(w x)", ball(1), 0, 2), of(1, 2), of(0, 0));
    refuses(
        () -> sum(2, on("tv(x)", new TotalVariation(), 0, 2), ellipsoid),
        "the sum of tv(x) and ball(w x) has no exact prox");
  }

  @Test
  void changingAnArgumentLaterChangesNothing() {
    double[] data = {1, 1};
    int[][] groups = {{0, 1}};
    ConvexTerm[] families = {
      new Box(of(0), data),
      new ShiftedBall(data, 1),
      new LinearFunction(data),
      Plane.halfSpace(data, 1),
      new GroupNorm(groups)
    };
    double[] before = Sums.prox(sum(2, families), 0.1, 3, 2);
    Arrays.fill(data, 7);
    groups[0][1] = 0;
    assertThat(Sums.prox(sum(2, families), 0.1, 3, 2)).isEqualTo(before);
  }
}
