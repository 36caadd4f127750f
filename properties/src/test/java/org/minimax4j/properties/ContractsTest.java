package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.AfterProperty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.InexactProximalGradient;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;

/** A contract must fail a solver that does nothing or lies, and pass any honest one that helps. */
class ContractsTest {
  @Test
  void aSolverThatReturnsItsStartOrWalksBackwardFails() {
    assertBreaks(descentAscent(0.1, 0, 1, Double.POSITIVE_INFINITY), "an easy problem improves");
    assertBreaks(descentAscent(-0.1, 50, 1, Double.POSITIVE_INFINITY), "an easy problem improves");
  }

  @Test
  void aFalseResidualOrCountFails() {
    assertBreaks(descentAscent(0.01, 5, 1, 0), "residual is not understated");
    assertBreaks(descentAscent(0.1, 50, 10, Double.POSITIVE_INFINITY), "counts are the calls made");
    assertBreaks(
        descentAscent(0.1, 50, 0.1, Double.POSITIVE_INFINITY), "counts are the calls made");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 0.1, 30})
  void anHonestSolverPassesWhateverItsStepAndWhetherOrNotItCounts(double step) {
    for (int share = 0; share <= 1; share++) {
      MinimaxSolver solver = descentAscent(step, 20, share, Double.POSITIVE_INFINITY);
      ((SolverContract) () -> solver).obeysTheSolverLaws(1);
    }
  }

  @Test
  void algorithmTwoMakesProgressWithItsTinySteps() {
    Effort.verify(
        SolverLaws.ofProgress(InexactProximalGradient.builder().iterations(3).build()), 20);
  }

  private static void assertBreaks(MinimaxSolver solver, String law) {
    assertThatThrownBy(() -> ((SolverContract) () -> solver).obeysTheSolverLaws(1))
        .isInstanceOfSatisfying(
            CounterexampleError.class,
            error -> assertThat(error.counterexample().check().law().name()).isEqualTo(law));
  }

  private static MinimaxSolver descentAscent(
      double step, int iterations, double counted, double residual) {
    return (oracle, startX, startY) -> {
      Formula f = Formula.of(oracle.newSlice());
      double[] x = startX;
      double[] y = startY;
      for (int k = 0; k < iterations; k++) {
        double[] next =
            Points.prox(oracle.p(), Points.plus(x, -step, f.gradientX(x, y)), Math.abs(step));
        y = Points.prox(oracle.q(), Points.plus(y, step, f.gradientY(x, y)), Math.abs(step));
        x = next;
      }
      long calls = Math.round(counted * iterations);
      return Result.of(
          x,
          y,
          Points.objective(oracle, x, y),
          Status.ITERATION_LIMIT,
          residual,
          new Counts(iterations, 0, 0, 0, calls, calls, calls, calls));
    };
  }

  /** The function 0, which counts the cases that reach it. */
  static final class Counting implements Proximable {
    final AtomicInteger cases = new AtomicInteger();

    @Override
    public int dimension() {
      cases.incrementAndGet();
      return 1;
    }

    @Override
    public double value(double[] z) {
      return 0;
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      out[0] = v[0];
    }
  }

  @net.jqwik.api.Group
  @PropertyDefaults(tries = 10)
  class FewTries implements ProxContract {
    private final Counting counting = new Counting();

    @Override
    public Proximable proximable() {
      return counting;
    }

    /** 30 samples, 30 climbs, and the claim's own look at the dimension. */
    @AfterProperty
    void theSearchWasAsShort() {
      assertThat(counting.cases).hasValue(61);
    }
  }

  @net.jqwik.api.Group
  class OwnSeed implements ProxContract {
    private final List<Long> seeds = new ArrayList<>();

    @Override
    public Proximable proximable() {
      return new Counting();
    }

    @Override
    @Property(seed = "42", tries = 10)
    public void obeysTheProxLaws(@ForAll long seed) {
      seeds.add(seed);
      ProxContract.super.obeysTheProxLaws(seed);
    }

    @AfterProperty
    void oneSearchHadThatSeed() {
      assertThat(seeds).containsExactly(42L);
    }
  }
}
