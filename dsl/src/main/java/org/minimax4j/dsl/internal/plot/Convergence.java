package org.minimax4j.dsl.internal.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.minimax4j.solver.InnerBounds;
import org.minimax4j.solver.OuterBounds;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Require;

/** Ψ by iteration, and beside it a gap on a logarithmic scale. */
public final class Convergence {
  /** Each point costs an inner maximisation, so a long run is sampled, evenly in log k. */
  private static final int MOST_POINTS = 300;

  /** A logarithmic axis has no 0, so iteration k is drawn at k + 1. */
  private static final String ITERATION = "iteration + 1";

  private record Curve(Runs.Route route, List<Step> steps, double[] psi) {
    double[] positions() {
      return steps.stream().mapToDouble(step -> (double) step.iteration() + 1).toArray();
    }

    double[] values() {
      return steps.stream().mapToDouble(Step::value).toArray();
    }
  }

  private final List<Curve> curves;
  private final boolean hasY;

  /** Computes Ψ along the runs. */
  public Convergence(Runs runs) {
    if (runs.routes.isEmpty()) {
      throw Require.refuse("traces", "empty", "at least one trace");
    }
    hasY = runs.oracle.q().dimension() > 0;
    curves = runs.routes.stream().map(route -> sample(runs, route)).toList();
  }

  private static Curve sample(Runs runs, Runs.Route route) {
    int size = route.steps().size();
    List<Step> steps =
        size <= MOST_POINTS
            ? route.steps()
            : IntStream.rangeClosed(0, MOST_POINTS)
                .map(i -> (int) Math.round(Math.pow(size, (double) i / MOST_POINTS)) - 1)
                .distinct()
                .mapToObj(route.steps()::get)
                .toList();
    return new Curve(route, steps, steps.stream().mapToDouble(runs::psi).toArray());
  }

  /** Compares the runs with the least Ψ that any of them reached. */
  public List<Panel> againstBest() {
    double best = allPsi().min().orElse(0);
    return List.of(values(), heights("Height above the least Ψ reached", "Ψ - least Ψ", best));
  }

  /** Compares a run of Algorithm 1 with its rate. */
  public List<Panel> under(InnerBounds bounds, double optimum) {
    Panel panel = heights("Height above the minimum", "h - h*", optimum);
    addBound(panel, "bound (58) or (59)", bounds::gap);
    return List.of(values(), panel);
  }

  /** Compares the inner errors of a run of Algorithm 2 with (32). */
  public List<Panel> under(OuterBounds bounds) {
    Panel panel = gapPanel("Error of the inner solve", "F*(x) - F(x, y)");
    for (Curve curve : curves) {
      double[] errors = curve.values();
      Arrays.setAll(errors, k -> curve.psi()[k] - errors[k]);
      draw(panel, curve, errors);
    }
    addBound(panel, "bound (32)", bounds::gap);
    return List.of(values(), panel);
  }

  private Panel values() {
    String title = hasY ? "Ψ (thick) and the solver's own value (thin)" : "Objective";
    Panel panel = new Panel(title, ITERATION, "value").logarithmicX();
    for (Curve curve : curves) {
      panel.line("", curve.positions(), curve.values(), curve.route().color(), Panel.THIN);
      draw(panel, curve, curve.psi());
    }
    return panel;
  }

  /** A height of 0 is drawn a decade below all others, so that the best run does not vanish. */
  private Panel heights(String title, String axis, double base) {
    Panel panel = gapPanel(title, axis);
    double floor = allPsi().map(psi -> psi - base).filter(h -> h > 0).min().orElse(0) / 10;
    for (Curve curve : curves) {
      draw(
          panel,
          curve,
          Arrays.stream(curve.psi()).map(psi -> Math.max(floor, psi - base)).toArray());
    }
    return panel;
  }

  private DoubleStream allPsi() {
    return curves.stream()
        .flatMapToDouble(curve -> Arrays.stream(curve.psi()))
        .filter(Double::isFinite);
  }

  private static Panel gapPanel(String title, String axis) {
    return new Panel(title, ITERATION, axis).logarithmicX().logarithmicY();
  }

  private static void draw(Panel panel, Curve curve, double[] heights) {
    double[] positions = curve.positions();
    Color color = curve.route().color();
    int last = positions.length - 1;
    panel.line(curve.route().label(), positions, heights, color, Panel.SOLID);
    panel.point("", positions[last], heights[last], color, SeriesMarkers.CIRCLE);
  }

  private void addBound(Panel panel, String label, LongToDoubleFunction bound) {
    Curve curve = curves.get(0);
    double[] heights =
        curve.steps().stream().mapToLong(Step::iteration).mapToDouble(bound).toArray();
    panel.line(label, curve.positions(), heights, Color.BLACK, Panel.SOLID);
  }
}
