package org.minimax4j.properties.internal.cases;

import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.family.OuterTerms;
import org.minimax4j.properties.internal.family.Saddle;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;

/**
 * A strongly convex, strongly concave problem with a weak coupling, started at 0, well away from
 * its saddle point. Any method that works gains something there, however few its steps.
 */
public final class ProgressCase {
  public static final InputSpace SPACE =
      InputSpace.empty()
          .size("n", 1, 4)
          .real("saddle", 0.25, 0.5, "n")
          .integer("mirrored", 0, 1)
          .real("b", -0.5, 0.5);

  private static final Law PROGRESS = Law.named("an easy problem improves");

  /** A fixed step may be too long for the first of these factors on f. */
  private static final double[] SCALES = {1, 0.1, 1e-2, 1e-3};

  private ProgressCase() {}

  public static ProblemInstance instance(Inputs in) {
    return start(family(in, 1));
  }

  public static void check(MinimaxSolver solver, Inputs in, Evidence evidence) {
    Family first = family(in, 1);
    Result shown = start(first).solve(solver, first, evidence);
    boolean improved = improves(first, shown);
    for (int i = 1; i < SCALES.length && !improved; i++) {
      Family family = family(in, SCALES[i]);
      ProblemInstance start = start(family);
      improved = improves(family, solver.solve(family, start.x, start.y));
    }
    evidence.context(
        () ->
            "the run ends no better than it starts, at x = "
                + Points.show(shown.x())
                + ", y = "
                + Points.show(shown.y()));
    evidence.isTrue(PROGRESS, improved);
  }

  /** Ψ plus what y leaves of the maximum is exactly 0 at the start, so the least gain shows. */
  private static boolean improves(Family family, Result result) {
    return family.psi(result.x()) + family.gap(result.x(), result.y()) < 0;
  }

  private static Family family(Inputs in, double scale) {
    double[] slope = Points.times(in.integer("mirrored") == 1 ? scale : -scale, in.array("saddle"));
    return new Saddle(
        new OuterTerms(scale, slope, 0),
        scale * in.number("b"),
        Points.filled(slope.length, scale),
        0);
  }

  private static ProblemInstance start(Family family) {
    return ProblemInstance.of(
        family, new double[family.p().dimension()], new double[family.q().dimension()]);
  }
}
