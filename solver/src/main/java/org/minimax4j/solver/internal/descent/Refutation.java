package org.minimax4j.solver.internal.descent;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;

/**
 * The test of {@link StationarityTest} for a point that another method has found: a descent from
 * there, in the measured metric, must not lower Ψ by more than the tolerance.
 */
public final class Refutation {
  private static final int MOST_ITERATIONS = 200;

  private Refutation() {}

  /**
   * Returns why the run's x is not stationary, or null if it is. Its calls are not counted.
   *
   * @param leastSize what |Ψ| counts as at least: 1 for a method whose tolerance is absolute
   */
  public static @Nullable String of(Run run, double tolerance, double leastSize) {
    Run nested = run.nested(run.oracle.uncounted(), run.x, run.y);
    StoppingCriteria criteria =
        new StoppingCriteria(tolerance, leastSize, run.value() + run.spread());
    BundleDescent descent = new BundleDescent(nested, criteria);
    StationarityTest test = new StationarityTest(descent);
    double[] highest = {Double.NEGATIVE_INFINITY};
    BooleanSupplier fell =
        () -> {
          highest[0] = Math.max(highest[0], nested.value());
          return highest[0] - nested.value() > criteria.allowed();
        };
    Stop verdict = test.runNested(descent::begin, MOST_ITERATIONS, true, fell);
    if (fell.getAsBoolean()) {
      double[] move = nested.x.clone();
      Vectors.addScaled(move, -1, run.x, move);
      return Text.format(
          "moving %s lowers the objective by %.3g or more",
          Verdicts.largest(descent, move), highest[0] - nested.value());
    }
    return verdict == null || verdict.status() == Status.STATIONARY ? null : verdict.message();
  }
}
