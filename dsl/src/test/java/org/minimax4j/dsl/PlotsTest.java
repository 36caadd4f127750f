package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.solver.Baseline;
import org.minimax4j.solver.InexactProximalGradient;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.ProximalGradient;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.SolverBuilder;
import org.minimax4j.solver.Trace;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class PlotsTest {
  private static final int FIRST_COLOR = 0xD55E00;
  private static final int SECOND_COLOR = 0x0072B2;

  /** Its ridge is y = 2x, and its solution (1, 2). */
  private static final Game SADDLE =
      new Game(1, 1, (x, y) -> x * x / 2 + 2 * x * y - y * y / 2 - 5 * x);

  @TempDir private Path folder;

  /** An unconstrained f of the first x and the first y, differentiated numerically. */
  private record Game(int sizeX, int sizeY, DoubleBinaryOperator f) implements MinimaxOracle {
    @Override
    public Proximable p() {
      return Proximable.zero(sizeX);
    }

    @Override
    public Proximable q() {
      return Proximable.zero(sizeY);
    }

    @Override
    public Slice newSlice() {
      return new Slice() {
        private double x;

        @Override
        public void moveTo(double[] to) {
          x = to[0];
        }

        private double shifted(double[] y, double dx, double dy) {
          return f.applyAsDouble(x + dx, sizeY == 0 ? 0 : y[0] + dy);
        }

        @Override
        public double value(double[] y) {
          return shifted(y, 0, 0);
        }

        @Override
        public void gradientX(double[] y, double[] out) {
          Arrays.fill(out, (shifted(y, 1e-4, 0) - shifted(y, -1e-4, 0)) / 2e-4);
        }

        @Override
        public void gradientY(double[] y, double[] out) {
          Arrays.fill(out, (shifted(y, 0, 1e-4) - shifted(y, 0, -1e-4)) / 2e-4);
        }
      };
    }

    Trace solvedBy(SolverBuilder<?> solver) {
      Trace trace = Trace.ofOuterSteps();
      solver.listener(trace).build().solve(this);
      return trace;
    }
  }

  private static Map<String, Trace> twoRuns(String first, String second) {
    return Map.of(
        first, SADDLE.solvedBy(Baseline.twoTimescale(0.002, 0.01).iterations(5000)),
        second, SADDLE.solvedBy(Baseline.extragradient(0.1, 0.1)));
  }

  private static long pixels(BufferedImage image, int color) {
    int width = image.getWidth();
    int[] all = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    return Arrays.stream(all).filter(pixel -> (pixel & 0xFFFFFF) == color).count();
  }

  private static Element svg(Path file) throws Exception {
    DocumentBuilder parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    parser.setEntityResolver((id, address) -> new InputSource(new StringReader("")));
    return parser.parse(file.toFile()).getDocumentElement();
  }

  @Test
  void eachRunShowsInItsOwnColor() throws IOException {
    Plots.convergence(folder.resolve("convergence.PNG"), SADDLE, twoRuns("a", "b"));
    Plots.landscape(folder.resolve("new/landscape.png"), SADDLE, twoRuns("a", "b"));

    for (String name : new String[] {"convergence.PNG", "new/landscape.png"}) {
      BufferedImage image = ImageIO.read(folder.resolve(name).toFile());
      assertThat(pixels(image, FIRST_COLOR)).as(name).isGreaterThan(300);
      assertThat(pixels(image, SECOND_COLOR)).as(name).isGreaterThan(300);
    }
  }

  @Test
  void theRidgeRunsThroughTheLightestPartOfItsColumn() throws IOException {
    Path file = folder.resolve("ridge.png");
    Plots.landscape(file, new Game(1, 1, (x, y) -> -(y - x) * (y - x)), Map.of(), -1, 1, -1, 1);

    BufferedImage image = ImageIO.read(file.toFile());
    int previous = Integer.MAX_VALUE;
    for (int column = 300; column <= 600; column += 150) {
      int row = 80;
      while ((image.getRGB(column, row) & 0xFFFFFF) != 0) {
        row++;
      }
      int lightest = image.getRGB(column, row - 6) & 0xFF;
      assertThat(row).isLessThan(previous);
      assertThat(image.getRGB(column, row + 9) & 0xFF).isEqualTo(lightest);
      assertThat(image.getRGB(column, row + 60) & 0xFF).isLessThan(lightest);
      previous = row;
    }
  }

  @Test
  void anSvgIsWellFormedWithAnyNamesAndLocale() throws Exception {
    Path file = folder.resolve("landscape.svg");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Plots.landscape(file, SADDLE, twoRuns("<a> & \"b\"", "Ψ\0"));
    } finally {
      Locale.setDefault(before);
    }

    assertThat(Files.readString(file)).contains("stroke:rgb(213,94,0)", "stroke:rgb(0,114,178)");
    assertThat(svg(file).getAttribute("width")).isEqualTo("1120");
    assertThat(svg(file).getElementsByTagName("image").getLength()).isEqualTo(1);
  }

  @Test
  void overlaysTheBoundOfEitherAlgorithm() throws Exception {
    Game bowl = new Game(1, 0, (x, y) -> (x - 1) * (x - 1) / 2);
    ProximalGradient.Builder first = ProximalGradient.builder().maxStep(0.25);
    InexactProximalGradient.Builder second =
        InexactProximalGradient.builder()
            .lipschitz(0.01)
            .smoothness(0.5)
            .maxStep(0.3)
            .iterations(99);
    Path inner = folder.resolve("inner.png");
    Path outer = folder.resolve("outer.png");
    Plots.convergence(inner, bowl, bowl.solvedBy(first), first.build().bounds(1, 1.4, 0.5, 0.5), 0);
    Plots.convergence(outer, SADDLE, SADDLE.solvedBy(second), second.build().bounds());

    Plots.convergence(folder.resolve("plain.png"), bowl, bowl.solvedBy(first));

    long text = pixels(ImageIO.read(folder.resolve("plain.png").toFile()), 0);
    assertThat(pixels(ImageIO.read(inner.toFile()), 0)).isGreaterThan(text + 500);
    assertThat(pixels(ImageIO.read(outer.toFile()), 0)).isGreaterThan(text + 500);
  }

  @Test
  void drawsDegenerateProblemsAndRuns() throws Exception {
    Path file = folder.resolve("odd.svg");
    Game[] games = {
      new Game(1, 1, (x, y) -> 0),
      new Game(1, 1, (x, y) -> y * y),
      new Game(1, 1, (x, y) -> Math.sqrt(x + 0.5) - y * y),
      new Game(1, 0, (x, y) -> -(x + 1) * (x + 1))
    };
    for (Game game : games) {
      for (int iterations : new int[] {0, 200}) {
        Trace trace = game.solvedBy(Baseline.twoTimescale(0.5, 0.5).iterations(iterations));
        Plots.convergence(file, game, trace);
        assertFiniteDrawing(file);
        Plots.landscape(file, game, trace);
        assertFiniteDrawing(file);
      }
    }
  }

  @Test
  void aRefusalLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("kept.png"), "old");
    Trace trace = SADDLE.solvedBy(Baseline.extragradient(0.1, 0.1));
    Game wide = new Game(3, 1, SADDLE.f());

    assertRefused(
        "ends in .png or .svg", () -> Plots.landscape(folder.resolve("a.pdf"), SADDLE, trace));
    assertRefused("dimension of x is 3", () -> Plots.landscape(file, wide, Map.of()));
    assertRefused(
        "dimension of y is 2", () -> Plots.landscape(file, new Game(1, 2, SADDLE.f()), Map.of()));
    assertRefused("highY is 0.0", () -> Plots.landscape(file, SADDLE, Map.of(), 0, 1, 0, 0));
    assertRefused("1 + 1 coordinates", () -> Plots.convergence(file, wide, trace));
    assertRefused("is empty", () -> Plots.convergence(file, SADDLE, Trace.ofOuterSteps()));
    assertRefused("traces is empty", () -> Plots.convergence(file, SADDLE, Map.of()));
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("kept.png");
  }

  private static void assertFiniteDrawing(Path file) throws Exception {
    assertThat(svg(file).getElementsByTagName("path").getLength()).isPositive();
    assertThat(Files.readString(file).replaceAll("base64,[^\"]*", ""))
        .doesNotContain("NaN", "Infinity", "∞");
  }

  private static void assertRefused(String words, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
  }
}
