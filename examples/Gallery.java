import static org.minimax4j.dsl.Terms.*;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;

/**
 * Solves the six problems of {@code docs/gallery.md}, and draws each answer.
 *
 * <p>Usage: {@code ./run examples/Gallery.java [folder [name...]]}. The default is all six, in
 * {@code target/pictures}.
 */
public class Gallery {
  static final Color BLUE = new Color(0x0072B2);
  static final Color ORANGE = new Color(0xD55E00);

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Path folder = Path.of(args.length > 0 ? args[0] : "target/pictures");
    Map<String, Supplier<BufferedImage>> problems = new LinkedHashMap<>();
    problems.put("fit", Gallery::uniformFit);
    problems.put("filter", Gallery::filter);
    problems.put("denoising", Gallery::denoising);
    problems.put("svm", Gallery::supportVectorMachine);
    problems.put("transport", Gallery::transport);
    problems.put("semi-infinite", Gallery::semiInfinite);
    List<String> names =
        args.length > 1 ? List.of(args).subList(1, args.length) : List.copyOf(problems.keySet());
    if (!problems.keySet().containsAll(names)) {
      System.err.println("cannot draw " + names + "; choose from " + problems.keySet());
      System.exit(2);
    }
    try {
      Files.createDirectories(folder);
      for (String name : names) {
        save(folder, name, problems.get(name).get());
      }
    } catch (IOException e) {
      System.err.println("cannot write to " + folder + " (" + e + "); pass another folder");
      System.exit(1);
    }
    System.out.println("wrote the pictures in " + folder);
  }

  static BufferedImage uniformFit() {
    Variable c = Variable.vector("c", 6);
    Variable t = Variable.scalar("t");
    Expression p = c.get(5);
    for (int k = 4; k >= 0; k--) {
      p = p.times(t).plus(c.get(k));
    }
    Solution s =
        Minimax.minimize(c)
            .maximize(t)
            .plus(abs(p.minus(exp(t))))
            .subjectTo(box(t, -1, 1))
            .compile()
            .solve();

    report("uniform fit", s);
    double[] a = s.array(c);
    DoubleUnaryOperator error = z -> 1e6 * (series(a, k -> Math.pow(z, k)) - Math.exp(z));
    XYChart chart = chart("t", "p(t) - exp(t), in millionths");
    curve(chart, "error", -1, 1, error, BLUE);
    double[] worst = s.worstCases().stream().mapToDouble(w -> w.array(t)[0]).toArray();
    dots(chart, "worst cases", worst, Arrays.stream(worst).map(error).toArray(), ORANGE);
    return BitmapEncoder.getBufferedImage(chart);
  }

  static BufferedImage filter() {
    Variable h = Variable.vector("h", 8);
    Variable pass = Variable.scalar("pass");
    Variable stop = Variable.scalar("stop");
    double[] angles = table(8, k -> 2 * Math.PI * k);
    Expression passError = abs(dot(h, cos(pass.times(angles))).minus(1));
    Expression stopError = abs(dot(h, cos(stop.times(angles))));
    Solution s =
        Minimax.minimize(h)
            .maximize(pass, stop)
            .plus(maximum(passError, stopError))
            .subjectTo(box(pass, 0, 0.2), box(stop, 0.3, 0.5))
            .compile()
            .solve();

    report("filter", s);
    double[] a = s.array(h);
    DoubleUnaryOperator response = f -> series(a, k -> Math.cos(angles[k] * f));
    XYChart chart = chart("frequency, in cycles per sample", "H");
    curve(chart, "pass band", 0, 0.2, response, BLUE);
    curve(chart, "free", 0.2, 0.3, response, Color.GRAY);
    curve(chart, "stop band", 0.3, 0.5, response, ORANGE);
    return BitmapEncoder.getBufferedImage(chart);
  }

  static BufferedImage denoising() {
    int n = 48;
    Random random = new Random(1);
    double[][] clean = new double[n][];
    double[][] noisy = new double[n][];
    Arrays.setAll(clean, i -> table(n, j -> scene(i, j)));
    Arrays.setAll(noisy, i -> table(n, j -> clean[i][j] + 0.12 * random.nextGaussian()));

    Variable u = Variable.matrix("U", n, n);
    Expression v = u.transpose();
    Solution s =
        Minimax.minimize(u)
            .plus(0.5, squaredNorm(u.minus(noisy)))
            .plus(0.12, l1(u.slice(1, n).minus(u.slice(0, n - 1))))
            .plus(0.12, l1(v.slice(1, n).minus(v.slice(0, n - 1))))
            .compile()
            .solve();

    report("denoising", s);
    return greys(n, 4, flat(clean), flat(noisy), s.array(u));
  }

  /** Returns the brightness of a disc and a rectangle on a dark ground. */
  static double scene(int row, int column) {
    if (Math.hypot(row - 18, column - 18) < 12) {
      return 0.85;
    }
    return row > 22 && row < 42 && column > 20 && column < 42 ? 0.55 : 0.2;
  }

  static BufferedImage supportVectorMachine() {
    Random random = new Random(1);
    double[] labels = table(60, i -> i < 30 ? 1 : -1);
    double[][] points = new double[60][];
    Arrays.setAll(points, i -> table(2, j -> (0.5 + j) * labels[i] + random.nextGaussian()));

    Variable w = Variable.vector("w", 2);
    Variable b = Variable.scalar("b");
    Solution s =
        Minimax.minimize(w, b)
            .plus(0.5, squaredNorm(w))
            .plus(hinge(matmul(points, w).plus(b).times(labels)))
            .compile()
            .solve();

    report("support vector machine", s);
    double[] normal = s.array(w);
    DoubleUnaryOperator boundary = z -> -(s.array(b)[0] + normal[0] * z) / normal[1];
    double margin = 1 / normal[1];
    XYChart chart = chart("first feature", "second feature");
    dots(chart, "y = 1", table(30, i -> points[i][0]), table(30, i -> points[i][1]), BLUE);
    dots(
        chart,
        "y = -1",
        table(30, i -> points[30 + i][0]),
        table(30, i -> points[30 + i][1]),
        ORANGE);
    curve(chart, "score 0", -3, 3, boundary, Color.BLACK);
    curve(chart, "score 1", -3, 3, boundary.andThen(z -> z + margin), BLUE);
    curve(chart, "score -1", -3, 3, boundary.andThen(z -> z - margin), ORANGE);
    return BitmapEncoder.getBufferedImage(chart);
  }

  static BufferedImage transport() {
    int n = 20;
    double[] supply = shares(table(n, i -> hump(i, 9.5, 5)));
    double[] demand = shares(table(n, j -> hump(j, 4, 2.5) + hump(j, 15, 2.5)));
    double[][] cost = new double[n][];
    Arrays.setAll(cost, i -> table(n, j -> (i - j) * (i - j)));

    Variable plan = Variable.matrix("P", n, n);
    Solution s =
        Minimax.minimize(plan)
            .plus(sum(plan.times(cost)))
            .subjectTo(rowSums(plan).equalTo(supply), columnSums(plan).equalTo(demand))
            .subjectTo(plan.atLeast(0))
            .compile()
            .solve();

    report("transport", s);
    double[] moved = s.array(plan);
    double most = Arrays.stream(moved).max().orElseThrow();
    return greys(n, 12, table(n * n, k -> 0.95 * (1 - moved[k] / most)));
  }

  static BufferedImage semiInfinite() {
    Variable a = Variable.scalar("a");
    Variable b = Variable.scalar("b");
    Variable t = Variable.scalar("t");
    Expression bend = constant(1).minus(a.times(t).pow(2)).pow(2);
    Expression g = bend.minus(a.times(t.pow(2))).minus(b.pow(2)).plus(b);
    Constraint always = g.atMost(0).forAll(box(t, 0, 1));
    Solution s =
        Minimax.minimize(a, b)
            .plus(a.pow(2).dividedBy(3).plus(b.pow(2)).plus(a.dividedBy(2)))
            .subjectTo(always)
            .startAt(a, -1)
            .startAt(b, -1)
            .compile()
            .solve();

    report("semi-infinite program", s);
    double x = s.array(a)[0];
    double y = s.array(b)[0];
    XYChart chart = chart("t", "g(a, b, t)");
    chart.getStyler().setXAxisTickMarkSpacingHint(100);
    curve(chart, "limit", 0, 1, z -> 0, ORANGE);
    curve(chart, "answer", 0, 1, z -> Math.pow(1 - x * x * z * z, 2) - x * z * z - y * y + y, BLUE);
    return BitmapEncoder.getBufferedImage(chart);
  }

  static void report(String name, Solution s) {
    System.out.printf(Locale.ROOT, "%-24s %-12s %.7g%n", name, s.status(), s.value());
  }

  static double[] table(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  static double series(double[] coefficients, IntToDoubleFunction basis) {
    return IntStream.range(0, coefficients.length)
        .mapToDouble(k -> coefficients[k] * basis.applyAsDouble(k))
        .sum();
  }

  static double hump(double at, double centre, double width) {
    return Math.exp(-Math.pow((at - centre) / width, 2));
  }

  static double[] shares(double[] amounts) {
    double total = Arrays.stream(amounts).sum();
    return Arrays.stream(amounts).map(amount -> amount / total).toArray();
  }

  static XYChart chart(String across, String up) {
    XYChart chart =
        new XYChartBuilder().width(620).height(280).xAxisTitle(across).yAxisTitle(up).build();
    chart.getStyler().setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
    chart.getStyler().setPlotGridLinesVisible(false).setLocale(Locale.ROOT);
    return chart;
  }

  static void curve(
      XYChart chart, String name, double from, double to, DoubleUnaryOperator f, Color color) {
    double[] grid = table(201, i -> from + (to - from) * i / 200);
    chart
        .addSeries(name, grid, Arrays.stream(grid).map(f).toArray())
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.SOLID)
        .setLineColor(color);
  }

  static void dots(XYChart chart, String name, double[] across, double[] up, Color color) {
    chart.addSeries(name, across, up).setMarkerColor(color).setLineStyle(SeriesLines.NONE);
  }

  /** Draws n × n matrices side by side, with 0 black and 1 white. */
  static BufferedImage greys(int n, int zoom, double[]... panels) {
    int pitch = (n + 2) * zoom;
    int width = panels.length * pitch - 2 * zoom;
    BufferedImage image = new BufferedImage(width, n * zoom, BufferedImage.TYPE_INT_RGB);
    for (int x = 0; x < width; x++) {
      int column = x % pitch / zoom;
      for (int y = 0; y < n * zoom; y++) {
        double grey = column < n ? panels[x / pitch][y / zoom * n + column] : 1;
        image.setRGB(x, y, 0x010101 * (int) Math.round(255 * Math.max(0, Math.min(1, grey))));
      }
    }
    return image;
  }

  static void save(Path folder, String name, BufferedImage image) throws IOException {
    try (var out = Files.newOutputStream(folder.resolve("gallery-" + name + ".png"))) {
      ImageIO.write(image, "png", out);
    }
  }
}
