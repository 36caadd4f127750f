package org.minimax4j.dsl.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.minimax4j.solver.internal.Text;

/** One chart in the project's style. Points that its axes cannot show become gaps. */
public final class Panel {
  static final int WIDTH = 560;
  static final int HEIGHT = 460;
  static final BasicStroke SOLID = stroke(2);
  static final BasicStroke THIN = stroke(0.7f);
  static final BasicStroke HEAVY = stroke(4.5f);

  private static final Color CLEAR = new Color(255, 255, 255, 0);
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  /** Okabe and Ito's colours, which stay distinct under colour blindness. */
  private static final int[] COLORS = {0xD55E00, 0x0072B2, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

  private final XYChart chart = new XYChart(WIDTH, HEIGHT);
  private final XYStyler style = chart.getStyler();
  private @Nullable Backdrop backdrop;

  private record Backdrop(BufferedImage image, Span x, Span y) {}

  Panel(String title, String horizontal, String vertical) {
    chart.setTitle(title);
    chart.setXAxisTitle(horizontal);
    chart.setYAxisTitle(vertical);
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
    style.setChartTitleFont(FONT.deriveFont(Font.BOLD, 13)).setLegendFont(FONT.deriveFont(11f));
    style.setAxisTitleFont(FONT).setAxisTickLabelsFont(FONT.deriveFont(11f));
    style.setLegendPosition(Styler.LegendPosition.OutsideS).setLegendBorderColor(CLEAR);
    style.setLegendLayout(Styler.LegendLayout.Horizontal).setLegendSeriesLineLength(16);
    style.setPlotGridLinesColor(new Color(0xE4E4E4)).setPlotGridLinesStroke(stroke(1));
    style.setMarkerSize(10);
  }

  private static BasicStroke stroke(float width) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  static Color color(int run) {
    return new Color(COLORS[run % COLORS.length]);
  }

  /** Returns three significant digits. */
  static String brief(double value) {
    return Text.number(new BigDecimal(value, new MathContext(3)).doubleValue());
  }

  Panel logarithmicX() {
    style.setXAxisLogarithmic(true);
    return this;
  }

  Panel logarithmicY() {
    style.setYAxisLogarithmic(true).setPlotGridHorizontalLinesVisible(false);
    return this;
  }

  Panel across(Span x) {
    style.setXAxisMin(x.low()).setXAxisMax(x.high());
    return this;
  }

  /** Fixes both axes and shows an image of that window under the series. */
  Panel over(BufferedImage image, Span x, Span y) {
    backdrop = new Backdrop(image, x, y);
    style.setYAxisMin(y.low()).setYAxisMax(y.high()).setPlotGridLinesVisible(false);
    style.setPlotContentSize(0.96);
    return across(x);
  }

  /** Adds a line, which appears in the legend unless its label is empty. */
  void line(String label, double[] x, double[] y, Color color, BasicStroke stroke) {
    XYSeries series = add(label, x, y);
    if (series != null) {
      series.setMarker(SeriesMarkers.NONE).setLineColor(color).setLineStyle(stroke);
    }
  }

  void point(String label, double x, double y, Color color, Marker marker) {
    XYSeries series = add(label, new double[] {x}, new double[] {y});
    if (series != null) {
      series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
      series.setMarker(marker).setMarkerColor(color);
    }
  }

  private @Nullable XYSeries add(String label, double[] x, double[] y) {
    double floor = style.isYAxisLogarithmic() ? 0 : Double.NEGATIVE_INFINITY;
    double[] shown =
        Arrays.stream(y).map(v -> v > floor && Double.isFinite(v) ? v : Double.NaN).toArray();
    if (Arrays.stream(shown).allMatch(Double::isNaN)) {
      return null;
    }
    XYSeries series = chart.addSeries("series " + chart.getSeriesMap().size(), x, shown);
    series.setLabel(label.isEmpty() ? " " : label).setShowInLegend(!label.isEmpty());
    return series;
  }

  /** XChart puts its ticks on the data if that is evenly spaced, so this adds an uneven point. */
  private void preferRoundTicks() {
    XYSeries first = chart.getSeriesMap().values().iterator().next();
    double x = first.getXMin() + (first.getXMax() - first.getXMin()) / Math.PI;
    point("", x, first.getYMin(), CLEAR, SeriesMarkers.NONE);
  }

  void paint(Graphics2D canvas) {
    if (chart.getSeriesMap().isEmpty()) {
      line("nothing to show", new double[] {1, 10}, new double[] {1, 10}, CLEAR, SOLID);
    }
    preferRoundTicks();
    if (backdrop != null) {
      // XChart lays itself out only as it paints.
      Graphics2D scratch = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      chart.paint(scratch, WIDTH, HEIGHT);
      scratch.dispose();
      int left = (int) Math.round(chart.getScreenXFromChart(backdrop.x().low()));
      int right = (int) Math.round(chart.getScreenXFromChart(backdrop.x().high()));
      int top = (int) Math.round(chart.getScreenYFromChart(backdrop.y().high()));
      int bottom = (int) Math.round(chart.getScreenYFromChart(backdrop.y().low()));
      canvas.drawImage(backdrop.image(), left, top, right - left, bottom - top, null);
    }
    chart.paint(canvas, WIDTH, HEIGHT);
  }
}
