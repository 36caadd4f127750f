package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.project.ExampleRun;

/**
 * The filter is slow, and is left to the DSL's {@code RealProblemsTest}, which has the same one.
 */
class GalleryTest {
  private static final int BLUE = 0xFF0072B2;

  /**
   * The fit's value is that of the Remez exchange, and the last a closed form. The others are from
   * projected gradients on the dual, SLSQP on the dual, and HiGHS.
   */
  @Test
  void reachesEachReferenceAndDrawsIt(@TempDir Path folder) throws IOException {
    ExampleRun run =
        ExampleRun.succeeding(
            "Gallery", folder.toString(), "fit", "denoising", "svm", "transport", "semi-infinite");

    assertThat(run.out().lines().filter(line -> line.contains("STATIONARY"))).hasSize(5);
    Map.of(
            "uniform fit", 4.52055e-5,
            "denoising", 24.685529,
            "support vector machine", 12.5049471,
            "transport", 7.7610122,
            "semi-infinite program", Math.pow((1 - Math.sqrt(5)) / 2, 2) - 3.0 / 16)
        .forEach(
            (name, value) ->
                assertThat(run.number(name)).as(name).isCloseTo(value, withinPercentage(2e-4)));
    assertThat(Stream.of("fit", "svm", "semi-infinite"))
        .allSatisfy(name -> assertThat(colours(folder, name)).as(name).contains(BLUE));
    assertThat(Stream.of("denoising", "transport"))
        .allSatisfy(name -> assertThat(colours(folder, name)).as(name).hasSizeGreaterThan(10));
  }

  private static int[] colours(Path folder, String name) throws IOException {
    BufferedImage image = ImageIO.read(folder.resolve("gallery-" + name + ".png").toFile());
    int width = image.getWidth();
    return IntStream.of(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .distinct()
        .toArray();
  }
}
