package org.minimax4j.dsl.internal.rows;

/**
 * Guesses which gradients will be asked for after a value, from a moving average of what followed
 * earlier ones. A wrong guess costs time, but changes no result.
 */
final class Forecast {
  /**
   * Where a gradient is almost free beside the value, it is worth finding if one in two is used.
   */
  private static final double CHEAP = 0.3;

  /** Elsewhere the last three must all have been used. */
  private static final double COSTLY = 0.8;

  private final double threshold;
  private double usedX;
  private double usedY;

  Forecast(boolean cheap) {
    threshold = cheap ? CHEAP : COSTLY;
  }

  /** Returns the gradients to find now, as goals of a {@link RowRegion}. */
  int guess() {
    return (usedX > threshold ? RowRegion.GRADIENT_X : 0)
        | (usedY > threshold ? RowRegion.GRADIENT_Y : 0);
  }

  /** Takes the gradients that were asked for at one point. */
  void learn(int asked) {
    usedX = (usedX + ((asked & RowRegion.GRADIENT_X) == 0 ? 0 : 1)) / 2;
    usedY = (usedY + ((asked & RowRegion.GRADIENT_Y) == 0 ? 0 : 1)) / 2;
  }
}
