package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.project.ExampleRun;

class GlobalOptimumTest {
  /** The greatest value of -h, which is where {@code t² = 1 + 1/√2}. */
  private static final double OPTIMUM = (1 + Math.sqrt(2)) / 12;

  @Test
  void enclosesTheOptimumAndDrawsTheBoxes(@TempDir Path folder) throws IOException {
    ExampleRun run = ExampleRun.succeeding("GlobalOptimum", folder.toString());

    assertThat(run.out()).startsWith("STATIONARY");
    assertThat(run.number("lower bound")).isBetween(OPTIMUM - 1e-6, OPTIMUM);
    assertThat(run.number("upper bound")).isBetween(OPTIMUM, OPTIMUM + 1e-6);
    BufferedImage image = ImageIO.read(folder.resolve("proof.png").toFile());
    int width = image.getWidth();
    // The upper three quarters hold no legend.
    int[] pixels = image.getRGB(0, 0, width, image.getHeight() * 3 / 4, null, 0, width);
    assertThat(pixels).contains(0xFF0072B2, 0xFF000000);
  }
}
