package org.minimax4j.dsl.internal.linear;

/** {@code Z -> A Z}, where Z is row-major with {@code width} columns. */
public record MatrixProduct(Matrix matrix, int width) implements LinearMap {
  @Override
  public Multiplier newMultiplier() {
    return matrix.newMultiplier(width);
  }

  /** Returns a multiplier for bands of at most {@code height} rows. */
  public BandMultiplier newBandMultiplier(int height) {
    return matrix.newBandMultiplier(width, height);
  }

  @Override
  public void entries(Entry visitor) {
    if (width == 1) {
      matrix.entries(visitor);
      return;
    }
    matrix.entries(
        (row, column, entry) -> {
          for (int k = 0; k < width; k++) {
            visitor.accept(row * width + k, column * width + k, entry);
          }
        });
  }

  @Override
  public double roughNorm() {
    return matrix.roughNorm();
  }

  @Override
  public double norm() {
    return matrix.singularSpectrum().high();
  }

  @Override
  public double leastGain() {
    return matrix.rows() < matrix.columns() ? 0 : matrix.singularSpectrum().low();
  }
}
