package org.minimax4j.dsl.internal.plot;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/**
 * Shades a grid of values in bands of equal area, which shows the contours everywhere even when a
 * few values are huge. What is not finite stays white.
 */
final class Shading {
  private static final int BANDS = 16;

  private final double[][] columns;
  private final double[] sorted;

  Shading(double[][] columns) {
    this.columns = columns;
    sorted =
        Arrays.stream(columns)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
  }

  String caption() {
    if (sorted.length == 0) {
      return "Objective: nowhere finite in this window";
    }
    String high = Panel.brief(sorted[sorted.length - 1]);
    return "Objective, from " + Panel.brief(sorted[0]) + " (dark) to " + high + " (light)";
  }

  BufferedImage image() {
    int rows = columns[0].length;
    BufferedImage image = new BufferedImage(columns.length, rows, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j < rows; j++) {
        image.setRGB(i, rows - 1 - j, shade(columns[i][j]).getRGB());
      }
    }
    return image;
  }

  private Color shade(double value) {
    if (!Double.isFinite(value)) {
      return Color.WHITE;
    }
    int band = 0;
    while (band < BANDS - 1 && value > sorted[(band + 1) * sorted.length / BANDS]) {
      band++;
    }
    float height = (float) band / (BANDS - 1);
    return Color.getHSBColor(0.6f, 0.2f - 0.18f * height, 0.62f + 0.35f * height);
  }
}
