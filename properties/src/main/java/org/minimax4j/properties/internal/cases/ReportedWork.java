package org.minimax4j.properties.internal.cases;

import java.util.stream.LongStream;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.WatchedOracle;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** The laws of what a solver says about itself: its residual and its counts. */
final class ReportedWork {
  private static final Law RESIDUAL = Law.named("residual is not understated");
  private static final Law COUNTS = Law.named("counts are the calls made");

  /** Solvers measure with steps and norms of their own, which differ by such a factor. */
  private static final double CONVENTIONS = 10;

  /** The calls that a solver may leave out or count ahead, as at its first and last point. */
  private static final int FEW = 16;

  private ReportedWork() {}

  /**
   * Compares with the gradient mapping at step 1, of F(·, y) or of Ψ, whichever is less. A residual
   * that only lets Ψ fall by the tolerance may be reported as 0.
   */
  static void residual(Family family, Result result, double fall, Evidence evidence) {
    if (result.stationarity() < Double.POSITIVE_INFINITY) {
      double[] x = result.x();
      double measured =
          Math.min(
              mapping(family, x, family.gradientX(x, result.y())),
              mapping(family, x, family.maximumGradient(x)));
      double curvature = Math.max(1, family.smoothness().value());
      evidence.context(
          () ->
              "at x = "
                  + Points.show(x)
                  + " the residual is "
                  + measured
                  + ", reported as "
                  + result.stationarity());
      evidence.atMost(
          RESIDUAL, measured, CONVENTIONS * result.stationarity(), Math.sqrt(2 * curvature * fall));
    }
  }

  private static double mapping(Family family, double[] x, double[] gradient) {
    return Vectors.distance(x, Points.prox(family.p(), Points.minus(x, gradient), 1));
  }

  /**
   * No count is negative or above the calls made. Stopping tests and audits need not be counted, so
   * only ∇ₓf is held from below. They take a few for each coordinate, to measure the curvature. A
   * count of 0 means "not counted".
   */
  static void counts(WatchedOracle made, Counts said, Evidence evidence) {
    long audit = FEW * (1L + made.p().dimension());
    evidence.context(
        () ->
            Text.format(
                "it made %d values and %d + %d gradients, and reported %s",
                made.values.get(), made.gradientsX.get(), made.gradientsY.get(), said));
    evidence.isTrue(
        COUNTS,
        LongStream.of(
                    said.iterations(),
                    said.innerSolves(),
                    said.innerSteps(),
                    said.values(),
                    said.gradientsX(),
                    said.gradientsY(),
                    said.proxesP(),
                    said.proxesQ())
                .allMatch(count -> count >= 0)
            && said.values() <= made.values.get() + FEW
            && said.gradientsX() <= made.gradientsX.get() + FEW
            && said.gradientsY() <= made.gradientsY.get() + FEW
            && (said.gradientsX() == 0 || made.gradientsX.get() <= 3 * said.gradientsX() + audit));
  }
}
