package org.minimax4j.dsl.internal.linear;

import org.minimax4j.solver.internal.Text;

/** Stands in for a matrix that there was no memory to copy, until {@code compile()} refuses it. */
final class UnstoredMatrix extends Matrix {
  private final String limit;

  UnstoredMatrix(int rows, int columns, String limit) {
    super(rows, columns);
    this.limit = limit;
  }

  @Override
  public void requireStored() {
    throw refusal();
  }

  private IllegalArgumentException refusal() {
    long megabytes = ((stored() * Double.BYTES) >> 20) + 1;
    return new IllegalArgumentException(
        Text.format(
            "a copy of the %d x %d matrix takes %,d MB of native memory, but %s (by default it"
                + " follows -Xmx), or pass a SparseMatrix",
            rows(), columns(), megabytes, limit));
  }

  @Override
  public long stored() {
    return (long) rows() * columns();
  }

  @Override
  void entries(LinearMap.Entry visitor) {
    throw refusal();
  }

  @Override
  BandMultiplier newBandMultiplier(int width, int height) {
    throw refusal();
  }

  @Override
  LinearMap.Multiplier newMultiplier(int width) {
    throw refusal();
  }
}
