package org.minimax4j.dsl.internal.ops;

import org.minimax4j.dsl.internal.limits.Background;
import org.minimax4j.dsl.internal.linear.LinearMap;
import org.minimax4j.dsl.internal.linear.Matrix;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.linear.Spectrum;

/**
 * A matrix's norms and eigenvalues, waited for in such a way that a time limit still holds. The
 * matrix keeps each result, so work that one solve abandons serves the next.
 */
final class SpectralBounds {
  private SpectralBounds() {}

  static double roughNorm(LinearMap map) {
    double entries = map instanceof MatrixProduct product ? entries(product.matrix()) : 0;
    return Background.callNative(entries, map::roughNorm);
  }

  static double norm(LinearMap map) {
    return Background.callNative(operations(map), map::norm);
  }

  static double leastGain(LinearMap map) {
    return Background.callNative(operations(map), map::leastGain);
  }

  static Spectrum symmetric(Matrix matrix) {
    return Background.callNative(operations(matrix), matrix::symmetricSpectrum);
  }

  private static double operations(LinearMap map) {
    return map instanceof MatrixProduct product ? operations(product.matrix()) : 0;
  }

  private static double operations(Matrix matrix) {
    return entries(matrix) * Math.min(matrix.rows(), matrix.columns());
  }

  private static double entries(Matrix matrix) {
    return (double) matrix.rows() * matrix.columns();
  }
}
