package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.project.ExampleRun;

class PicturesTest {
  @Test
  void drawsAllThreeRunsInBothPictures(@TempDir Path folder) throws IOException {
    ExampleRun.succeeding("Pictures", folder.toString());

    for (String name : List.of("landscape.png", "convergence.png")) {
      BufferedImage image = ImageIO.read(folder.resolve(name).toFile());
      int width = image.getWidth();
      // The upper three quarters hold no legend.
      int[] pixels = image.getRGB(0, 0, width, image.getHeight() * 3 / 4, null, 0, width);
      assertThat(pixels).as(name).contains(0xFFD55E00, 0xFF0072B2, 0xFF009E73);
    }
  }
}
