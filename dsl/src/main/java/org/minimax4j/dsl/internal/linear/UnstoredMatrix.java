package org.minimax4j.dsl.internal.linear;

import org.bytedeco.javacpp.Pointer;
import org.minimax4j.solver.internal.Text;

/** Stands in for a matrix that there was no memory to copy, until {@code compile()} refuses it. */
final class UnstoredMatrix extends Matrix {
  UnstoredMatrix(int rows, int columns) {
    super(rows, columns);
  }

  @Override
  public void requireStored() {
    throw refusal();
  }

  private IllegalArgumentException refusal() {
    long megabytes = ((stored() * Double.BYTES) >> 20) + 1;
    return new IllegalArgumentException(
        Text.format(
            "a copy of the %d x %d matrix takes %,d MB of native memory, which does not fit in the"
                + " %,d MB allowed; raise -Dorg.bytedeco.javacpp.maxbytes and"
                + " -Dorg.bytedeco.javacpp.maxphysicalbytes (by default they follow -Xmx), or pass"
                + " a SparseMatrix",
            rows(), columns(), megabytes, Pointer.maxBytes() >> 20));
  }

  @Override
  long stored() {
    return (long) rows() * columns();
  }

  @Override
  void entries(LinearMap.Entry visitor) {
    throw refusal();
  }

  @Override
  LinearMap.Multiplier newMultiplier(int width) {
    throw refusal();
  }
}
