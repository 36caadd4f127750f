package org.minimax4j.dsl.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;

/**
 * Output (i, j) is input {@code offset + i * rowStride + j * columnStride}. Entries, slices, rows,
 * columns, transposes and broadcasts are all selections. Only a stride of 0 repeats an input.
 *
 * @param inputs the length of the input
 */
public record Selection(
    int inputs, int offset, int rows, int columns, int rowStride, int columnStride)
    implements LinearMap, LinearMap.Multiplier {

  /** Returns the input that an output copies. */
  public int source(int output) {
    return offset + output / columns * rowStride + output % columns * columnStride;
  }

  /** Returns how many outputs copy each selected input. */
  public int copies() {
    return (rowStride == 0 ? rows : 1) * (columnStride == 0 ? columns : 1);
  }

  /**
   * Returns the same selection with {@code count} rows, if these are all alike or each reads only
   * its own of {@code count} equal runs of the input. Otherwise returns null.
   */
  public @Nullable Selection inRows(int count) {
    Selection cut = this;
    if (rows != count) {
      if (!isEvenlySpaced() || rows * columns % count != 0) {
        return null;
      }
      int width = rows * columns / count;
      cut = new Selection(inputs, offset, count, width, width * spacing(), spacing());
    }
    boolean ownRun =
        (long) cut.rowStride * count == inputs
            && offset + (cut.columns - 1) * cut.columnStride < cut.rowStride;
    return cut.rowStride == 0 || ownRun ? cut : null;
  }

  /** Returns the first rows of what {@link #inRows} gave, from as much input as they read. */
  public Selection firstRows(int count) {
    int read = rowStride == 0 ? inputs : count * rowStride;
    // One long row is quicker than many short ones.
    return isEvenlySpaced()
        ? new Selection(read, offset, 1, count * columns, 0, spacing())
        : new Selection(read, offset, count, columns, rowStride, columnStride);
  }

  private boolean isEvenlySpaced() {
    return rows == 1 || columns == 1 || rowStride == (long) columns * columnStride;
  }

  private int spacing() {
    return columns == 1 ? rowStride : columnStride;
  }

  @Override
  public Multiplier newMultiplier() {
    return this;
  }

  @Override
  public void apply(double[] in, double[] out) {
    Arrays.fill(out, 0);
    addTo(in, out);
  }

  void addTo(double[] in, double[] out) {
    for (int i = 0; i < rows; i++) {
      int from = offset + i * rowStride;
      int to = i * columns;
      for (int j = 0; j < columns; j++) {
        out[to + j] += in[from + j * columnStride];
      }
    }
  }

  @Override
  public void addTransposed(double[] in, double[] out) {
    if (copies() == in.length) {
      out[offset] += Vectors.sum(in);
      return;
    }
    for (int i = 0; i < rows; i++) {
      int to = offset + i * rowStride;
      int from = i * columns;
      for (int j = 0; j < columns; j++) {
        out[to + j * columnStride] += in[from + j];
      }
    }
  }

  @Override
  public void entries(Entry visitor) {
    for (int k = 0; k < rows * columns; k++) {
      visitor.accept(k, source(k), 1);
    }
  }

  @Override
  public double roughNorm() {
    return copies() == 1 ? 1 : Math.nextUp(Math.sqrt(copies()));
  }

  @Override
  public double leastGain() {
    return rows * columns / copies() == inputs ? 1 : 0;
  }
}
