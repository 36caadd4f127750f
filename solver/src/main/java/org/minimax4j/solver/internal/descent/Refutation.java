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
   * What the descent found.
   *
   * @param reason why x is not stationary, or null if it is
   * @param innerGap by how much a better y raised the objective at x
   */
  public record Finding(@Nullable String reason, double innerGap) {}

  /**
   * Tests the run's x without counting the calls. The tolerance of such a method is absolute, so
   * |Ψ| counts as at least 1.
   *
   * @param exactY whether y too has to be a best response within the tolerance
   */
  public static Finding of(Run run, double tolerance, boolean exactY) {
    Run nested = run.nested(run.oracle.uncounted(), run.x, run.y);
    StoppingCriteria criteria = new StoppingCriteria(tolerance, 1, run.value() + run.spread());
    BundleDescent descent = new BundleDescent(nested, criteria);
    StationarityTest test = new StationarityTest(descent);
    double[] highest = {Double.NEGATIVE_INFINITY};
    BooleanSupplier fell =
        () -> {
          highest[0] = Math.max(highest[0], nested.value());
          return highest[0] - nested.value() > criteria.allowed();
        };
    Stop verdict = test.runNested(descent::begin, MOST_ITERATIONS, true, fell);
    boolean refuted = fell.getAsBoolean();
    double innerGap = highest[0] - run.value();
    if (refuted) {
      double[] move = nested.x.clone();
      Vectors.addScaled(move, -1, run.x, move);
      return new Finding(
          Text.format(
              "moving %s lowers the objective by %.3g or more",
              Verdicts.largest(descent, move), highest[0] - nested.value()),
          innerGap);
    }
    if (exactY && innerGap > 2 * criteria.allowed()) {
      return new Finding(Text.format("another y is better by %.3g", innerGap), innerGap);
    }
    boolean doubt =
        verdict != null
            && (verdict.status() == Status.STALLED || verdict.status() == Status.NON_FINITE);
    return new Finding(verdict != null && doubt ? verdict.message() : null, innerGap);
  }
}
