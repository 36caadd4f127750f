package org.minimax4j.dsl.internal.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.internal.Require;

/** Ψ in one x, over the boxes that a global search ruled out, each as high as its proven bound. */
public final class ProofChart {
  private static final int GRID = 401;

  /** More boxes could not be told apart. */
  private static final int MOST_BOXES = 5000;

  private record Bar(Interval side, double bound) {}

  private final MinimaxOracle oracle;
  private final List<Bar> bars = new ArrayList<>();

  /** Refuses a problem with more than one x. */
  public ProofChart(MinimaxOracle oracle) {
    if (oracle.p().dimension() != 1) {
      throw Require.refuse("the dimension of x", oracle.p().dimension(), "a problem with one x");
    }
    this.oracle = oracle;
  }

  /** Notes a box. One with no feasible point stays blank. */
  public void add(Interval[] box, double bound) {
    if (Double.isFinite(bound) && bars.size() < MOST_BOXES) {
      bars.add(new Bar(box[0], bound));
    }
  }

  /** Returns the chart. */
  public List<Panel> panels(Result result) {
    Span span = Span.of(oracle.p(), DoubleStream.of(result.x()));
    double[] xs = span.grid(GRID);
    double[] psi = Arrays.stream(xs).map(this::psi).toArray();
    double highest = Arrays.stream(psi).filter(Double::isFinite).max().orElse(result.value());
    double floor = result.value() - Math.abs(highest - result.value()) / 8;
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (Bar bar : bars) {
      double low = bar.side.low();
      double high = bar.side.high();
      x.add(low).add(low).add(high).add(high).add(low).add(low);
      y.add(floor).add(bar.bound).add(bar.bound).add(floor).add(floor).add(Double.NaN);
    }
    Panel panel = new Panel("Ψ(x), and the boxes that were ruled out", "x", "Ψ").across(span);
    panel.line("Ψ", xs, psi, Color.BLACK, Panel.SOLID);
    panel.line(
        "proven bounds", x.build().toArray(), y.build().toArray(), Panel.color(1), Panel.SOLID);
    panel.point("best point", result.x()[0], result.value(), Panel.color(0), SeriesMarkers.CIRCLE);
    return List.of(panel);
  }

  private double psi(double at) {
    double[] x = {at};
    return Double.isFinite(oracle.p().value(x)) ? Enclosure.of(oracle, x).lowerBound() : Double.NaN;
  }
}
