package org.minimax4j.properties.internal.cases;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.minimax4j.dsl.internal.plot.Convergence;
import org.minimax4j.dsl.internal.plot.CrossSection;
import org.minimax4j.dsl.internal.plot.Landscape;
import org.minimax4j.dsl.internal.plot.Panel;
import org.minimax4j.dsl.internal.plot.Picture;
import org.minimax4j.dsl.internal.plot.Runs;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.Trace;

/** Chooses the panels that explain a case. */
public final class CasePicture {
  private static final double ROUNDING = 1e-9;

  private CasePicture() {}

  /** Draws the run, or the case's pair if there was none. */
  public static void draw(Path file, ProblemInstance instance, Trace run) throws IOException {
    Picture picture = Picture.to(file);
    MinimaxOracle oracle = instance.oracle;
    boolean ran = !run.path().isEmpty();
    if (!ran) {
      run.onStep(Points.step(oracle, 0, instance.x, instance.y));
    }
    Runs runs = new Runs(oracle, Map.of("counterexample", run));
    boolean plane = instance.x.length == 1 && instance.y.length <= 1;
    List<Panel> panels = new ArrayList<>();
    if (ran && !plane) {
      panels.addAll(new Convergence(runs).againstBest());
    } else if (plane || instance.y.length != 1) {
      panels.addAll(Landscape.fitted(runs).panels());
    }
    Step last = run.path().get(run.path().size() - 1);
    if (instance.y.length == 1 && Points.isFeasible(oracle.p(), last.x())) {
      Enclosure best = Enclosure.of(oracle, last.x());
      double gap = best.lowerBound() - Points.objective(oracle, last.x(), last.y());
      if (panels.isEmpty() || (Double.isFinite(gap) && gap > ROUNDING)) {
        panels.add(CrossSection.of(oracle, last.x(), last.y()[0], best.y()[0]));
      }
    }
    picture.write(panels);
  }
}
