package org.minimax4j.dsl.internal.plot;

import java.awt.Color;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;

/** The objective along a single y at one x, which shows a y that is not the best response. */
public final class CrossSection {
  private static final int GRID = 801;

  private CrossSection() {}

  /** Marks the given y and the best one. */
  public static Panel of(MinimaxOracle oracle, double[] x, double y, double best) {
    Span span = Span.of(oracle.q(), DoubleStream.of(y, best));
    Slice slice = oracle.newSlice();
    slice.moveTo(x);
    DoubleUnaryOperator payoff =
        t -> slice.value(new double[] {t}) - oracle.q().value(new double[] {t});
    double[] ys = span.grid(GRID);
    Panel panel = new Panel("F(x, ·) at the last x", "y", "F").across(span);
    panel.line("F(x, ·)", ys, Arrays.stream(ys).map(payoff).toArray(), Color.BLACK, Panel.SOLID);
    panel.point(
        "best response", best, payoff.applyAsDouble(best), Panel.color(1), SeriesMarkers.DIAMOND);
    panel.point("last y", y, payoff.applyAsDouble(y), Panel.color(0), SeriesMarkers.CIRCLE);
    return panel;
  }
}
