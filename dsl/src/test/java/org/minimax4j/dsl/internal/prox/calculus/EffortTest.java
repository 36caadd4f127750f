package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;
import org.minimax4j.solver.Proximable;

/** How many proxes of the inner term the multiplier searches spend, and how close they come. */
class EffortTest {
  /** The l1 norm, counting its proxes. */
  private static final class Counted implements Proximable {
    private final ConvexSum l1 = Sums.sum(8, new L1Norm());
    private int calls;

    @Override
    public int dimension() {
      return 8;
    }

    @Override
    public double value(double[] z) {
      return l1.value(z);
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      calls++;
      l1.prox(v, step, out);
    }
  }

  /** Returns the mean number of inner proxes, after checking each result against the built-in. */
  private static double effort(double size, Twin.Kind... kinds) {
    Random random = new Random(1);
    int calls = 0;
    int trials = 40;
    for (int trial = 0; trial < trials; trial++) {
      double[] inside = Sums.gaussian(random, 8, 1);
      List<Placement> sets = new ArrayList<>();
      for (Twin.Kind kind : kinds) {
        ConvexTerm family =
            kind.around(Arrays.stream(inside).map(e -> 3 * e).toArray(), random).function();
        sets.add(Sums.mapped(Sums.on(family, 0, 8), Sums.filled(8, 3), new double[8]));
      }
      Counted counted = new Counted();
      ConvexSum own = with(new UserTerm(counted), sets);
      double[] v = Sums.gaussian(random, 8, 3 * size);
      counted.calls = 0;
      assertThat(Sums.prox(own, size, v))
          .containsExactly(Sums.prox(with(new L1Norm(), sets), size, v), within(1e-12 * size));
      calls += counted.calls;
    }
    return (double) calls / trials;
  }

  private static ConvexSum with(ConvexTerm term, List<Placement> sets) {
    return Composer.compose(
        8, Stream.concat(Stream.of(Sums.on(term, 0, 8)), sets.stream()).toList());
  }

  @Test
  void oneSetCostsAFewProxes() {
    assertThat(effort(1, Twin.Kind.SHIFTED_BALL)).isLessThan(8);
    assertThat(effort(1e12, Twin.Kind.SHIFTED_BALL)).isLessThan(8);
    assertThat(effort(1, Twin.Kind.HYPERPLANE)).isLessThan(8);
    assertThat(effort(1e12, Twin.Kind.HYPERPLANE)).isLessThan(8);
    assertThat(effort(1, Twin.Kind.L2_NORM)).isLessThan(12);
  }

  @Test
  void nestedSearchesMultiply() {
    assertThat(effort(1, Twin.Kind.SHIFTED_BALL, Twin.Kind.HYPERPLANE)).isLessThan(50);
  }

  @Test
  void manySetsCostLessThanNestingThem() {
    Twin.Kind[] kinds = new Twin.Kind[8];
    Arrays.setAll(kinds, j -> j % 2 == 0 ? Twin.Kind.SHIFTED_BALL : Twin.Kind.HALF_SPACE);
    assertThat(effort(1, kinds)).isLessThan(125);
    assertThat(effort(1e3, kinds)).isLessThan(125);
  }
}
