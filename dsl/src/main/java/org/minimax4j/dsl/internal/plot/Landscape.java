package org.minimax4j.dsl.internal.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Require;

/** The objective of a problem in one x and at most one y, with its ridge, Ψ and solvers' paths. */
public final class Landscape {
  /** Points along each axis; odd, so that a kink in the middle of the window is one of them. */
  private static final int GRID = 401;

  /** A best response that moves by more grid cells than this between columns has jumped. */
  private static final int JUMP = 12;

  /** A longer path is thinned evenly after this many steps, to keep an SVG small. */
  private static final int MOST_STEPS = 2000;

  private final Runs runs;
  private final Span spanX;
  private final Span spanY;
  private final boolean hasY;
  private final double[] xs;
  private final double[][] objective = new double[GRID][];
  private final double[] ridge = new double[GRID];
  private final double[] psi = new double[GRID];

  /** Evaluates the problem on a grid over the window. */
  public Landscape(Runs runs, Span spanX, Span spanY) {
    this.runs = runs;
    this.spanX = spanX;
    this.spanY = spanY;
    hasY = checkedHasY(runs.oracle);
    xs = spanX.grid(GRID);
    double[] ys = spanY.grid(GRID);
    Slice slice = runs.oracle.newSlice();
    for (int i = 0; i < GRID; i++) {
      survey(i, slice, ys);
    }
  }

  /** Chooses the window. */
  public static Landscape fitted(Runs runs) {
    MinimaxOracle oracle = runs.oracle;
    boolean hasY = checkedHasY(oracle);
    Span x = Span.of(oracle.p(), visited(runs, step -> step.x()[0]));
    if (!hasY) {
      return new Landscape(runs, x, x);
    }
    DoubleStream responses =
        Arrays.stream(x.grid(9))
            .mapToObj(at -> new double[] {at})
            .filter(at -> Double.isFinite(oracle.p().value(at)))
            .map(at -> Enclosure.of(oracle, at))
            .filter(best -> Double.isFinite(best.lowerBound()))
            .mapToDouble(best -> best.y()[0]);
    DoubleStream ys = DoubleStream.concat(responses, visited(runs, step -> step.y()[0]));
    return new Landscape(runs, x, Span.of(oracle.q(), ys));
  }

  private static boolean checkedHasY(MinimaxOracle oracle) {
    if (oracle.p().dimension() != 1) {
      throw Require.refuse("the dimension of x", oracle.p().dimension(), "a problem with one x");
    }
    if (oracle.q().dimension() > 1) {
      throw Require.refuse("the dimension of y", oracle.q().dimension(), "a problem with one y");
    }
    return oracle.q().dimension() == 1;
  }

  private static DoubleStream visited(Runs runs, ToDoubleFunction<Step> coordinate) {
    return runs.routes.stream().flatMap(route -> route.steps().stream()).mapToDouble(coordinate);
  }

  /** Fills one column. The grid corrects an inner maximum that is only local. */
  private void survey(int column, Slice slice, double[] ys) {
    double[] x = {xs[column]};
    double penalty = runs.oracle.p().value(x);
    objective[column] = new double[GRID];
    Arrays.fill(objective[column], Double.NaN);
    psi[column] = Double.NaN;
    ridge[column] = Double.NaN;
    if (!Double.isFinite(penalty)) {
      return;
    }
    Enclosure best = Enclosure.of(runs.oracle, x);
    psi[column] = best.lowerBound();
    if (!hasY) {
      return;
    }
    ridge[column] = Double.isFinite(psi[column]) ? best.y()[0] : Double.NaN;
    slice.moveTo(x);
    for (int row = 0; row < GRID; row++) {
      double[] y = {ys[row]};
      double cost = runs.oracle.q().value(y);
      double value = Double.isFinite(cost) ? slice.value(y) + penalty - cost : Double.NaN;
      objective[column][row] = value;
      if (Double.isFinite(value) && !(value <= psi[column])) {
        psi[column] = value;
        ridge[column] = ys[row];
      }
    }
  }

  /** Returns the map, if there is a y, and the graph of Ψ. */
  public List<Panel> panels() {
    return hasY ? List.of(map(), graph()) : List.of(graph());
  }

  private Panel map() {
    Shading shading = new Shading(objective);
    Panel panel = new Panel(shading.caption(), "x", "y").over(shading.image(), spanX, spanY);
    drawRidge(panel);
    for (Runs.Route route : runs.routes) {
      List<Step> steps = thinned(route.steps());
      double[] x = steps.stream().mapToDouble(step -> step.x()[0]).toArray();
      double[] y = steps.stream().mapToDouble(step -> step.y()[0]).toArray();
      panel.line(route.label(), x, y, route.color(), Panel.SOLID);
      panel.point("", x[0], y[0], route.color(), SeriesMarkers.CROSS);
      panel.point("", x[x.length - 1], y[y.length - 1], route.color(), SeriesMarkers.CIRCLE);
    }
    return panel;
  }

  /** Draws each stretch between jumps as a line of its own; a single column shows as a dot. */
  private void drawRidge(Panel panel) {
    double jump = JUMP * (spanY.high() - spanY.low()) / GRID;
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (int i = 0; i < GRID; i++) {
      if (i == 0 || !(Math.abs(ridge[i] - ridge[i - 1]) <= jump)) {
        x.add(xs[i]).add(xs[i]);
        y.add(Double.NaN).add(ridge[i]);
      }
      x.add(xs[i]);
      y.add(ridge[i]);
    }
    panel.line("Y*(x)", x.build().toArray(), y.build().toArray(), Color.BLACK, Panel.HEAVY);
  }

  private Panel graph() {
    Panel panel = new Panel("Ψ(x), and where each run ended", "x", "Ψ").across(spanX);
    panel.line("Ψ", xs, psi, Color.BLACK, Panel.SOLID);
    for (Runs.Route route : runs.routes) {
      Step first = route.steps().get(0);
      Step last = route.last();
      if (spanX.contains(first.x()[0])) {
        panel.point("", first.x()[0], runs.psi(first), route.color(), SeriesMarkers.CROSS);
      }
      if (spanX.contains(last.x()[0])) {
        panel.point(
            route.label(), last.x()[0], runs.psi(last), route.color(), SeriesMarkers.CIRCLE);
      }
    }
    return panel;
  }

  private static List<Step> thinned(List<Step> steps) {
    int stride = steps.size() / MOST_STEPS + 1;
    return IntStream.range(0, steps.size())
        .filter(k -> k < MOST_STEPS || k % stride == 0 || k == steps.size() - 1)
        .mapToObj(steps::get)
        .toList();
  }
}
