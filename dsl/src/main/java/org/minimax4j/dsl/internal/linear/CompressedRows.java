package org.minimax4j.dsl.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;

/** A matrix as its nonzeros, row by row. Tiny dense matrices use it too, to skip a native call. */
public final class CompressedRows extends Matrix {
  /** Nonzeros in a band of a product: about 100 µs of work, well above that of waking a thread. */
  private static final int BAND = 1 << 16;

  /** A band's partial result is small beside its work if it has this many nonzeros a column. */
  private static final int LEAST_PER_COLUMN = 8;

  private static final int MOST_BANDS = 64;

  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  private CompressedRows(int columns, int[] starts, int[] indices, double[] values) {
    super(starts.length - 1, columns);
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  /** Takes valid triplets in any order, adding up those that share a place. */
  public static CompressedRows of(int rows, int columns, int[] row, int[] column, double[] value) {
    int[] order = sortedBy(row, rows, sortedBy(column, columns, null));
    int[] starts = new int[rows + 1];
    int[] indices = new int[value.length];
    double[] values = new double[value.length];
    int count = 0;
    int previous = -1;
    for (int k : order) {
      if (previous < 0 || row[k] != row[previous] || column[k] != column[previous]) {
        indices[count++] = column[k];
        starts[row[k] + 1]++;
      }
      values[count - 1] += value[k];
      previous = k;
    }
    accumulate(starts);
    return new CompressedRows(columns, starts, indices, values);
  }

  /** Returns a stable counting sort of {@code order}, or of all positions if that is null. */
  private static int[] sortedBy(int[] key, int keys, int @Nullable [] order) {
    int[] next = new int[keys + 1];
    for (int k : key) {
      next[k + 1]++;
    }
    accumulate(next);
    int[] sorted = new int[key.length];
    for (int i = 0; i < key.length; i++) {
      int k = order == null ? i : order[i];
      sorted[next[key[k]]++] = k;
    }
    return sorted;
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Returns the transpose. */
  public CompressedRows transpose() {
    int[] row = new int[starts[rows()]];
    for (int i = 0; i < rows(); i++) {
      Arrays.fill(row, starts[i], starts[i + 1], i);
    }
    int count = row.length;
    return of(columns(), rows(), Arrays.copyOf(indices, count), row, Arrays.copyOf(values, count));
  }

  @Override
  public long stored() {
    return starts[rows()];
  }

  @Override
  void entries(LinearMap.Entry visitor) {
    for (int i = 0; i < rows(); i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        if (values[k] != 0) {
          visitor.accept(i, indices[k], values[k]);
        }
      }
    }
  }

  @Override
  LinearMap.Multiplier newMultiplier(int width) {
    if (width == 1) {
      return new Bands();
    }
    return new LinearMap.Multiplier() {
      @Override
      public void apply(double[] in, double[] out) {
        multiplyWide(0, width, in, out);
      }

      @Override
      public void addTransposed(double[] in, double[] out) {
        addWide(0, width, in, out);
      }
    };
  }

  @Override
  BandMultiplier newBandMultiplier(int width, int height) {
    return new BandMultiplier() {
      private double[] in = {};

      @Override
      public void load(double[] factor) {
        in = factor;
      }

      @Override
      public void apply(int first, double[] band) {
        if (width == 1) {
          multiplyRows(first, first + band.length, in, band, first);
        } else {
          multiplyWide(first, width, in, band);
        }
      }

      @Override
      public void addTransposed(int first, double[] band, double[] total) {
        if (width == 1) {
          addRows(first, first + band.length, band, first, total);
        } else {
          addWide(first, width, band, total);
        }
      }

      @Override
      public void flush(double[] total) {}
    };
  }

  /** Fills {@code band} with the rows, from {@code first} on, of a product with a matrix. */
  private void multiplyWide(int first, int width, double[] in, double[] band) {
    for (int i = first, at = 0; at < band.length; i++, at += width) {
      for (int j = 0; j < width; j++) {
        double sum = 0;
        for (int k = starts[i]; k < starts[i + 1]; k++) {
          sum += values[k] * in[indices[k] * width + j];
        }
        band[at + j] = sum;
      }
    }
  }

  private void addWide(int first, int width, double[] band, double[] out) {
    for (int i = first, at = 0; at < band.length; i++, at += width) {
      for (int j = 0; j < width; j++) {
        double factor = band[at + j];
        for (int k = starts[i]; k < starts[i + 1]; k++) {
          out[indices[k] * width + j] += values[k] * factor;
        }
      }
    }
  }

  /** Returns the first row of each band of about equal work, and the number of rows. */
  private int[] edges(long wanted) {
    int count = (int) Math.max(1, Math.min(MOST_BANDS, wanted / 2 * 2));
    int[] edges = new int[count + 1];
    for (int band = 1, row = 0; band < count; band++) {
      while (starts[row] < stored() * band / count) {
        row++;
      }
      edges[band] = row;
    }
    edges[count] = rows();
    return edges;
  }

  /** Writes row i to {@code out[i - skipped]}. */
  private void multiplyRows(int first, int end, double[] in, double[] out, int skipped) {
    int k = starts[first];
    for (int i = first; i < end; i++) {
      double sum = 0;
      for (int last = starts[i + 1]; k < last; k++) {
        sum += values[k] * in[indices[k]];
      }
      out[i - skipped] = sum;
    }
  }

  private void addRows(int first, int end, double[] in, int skipped, double[] out) {
    for (int i = first; i < end; i++) {
      double factor = in[i - skipped];
      for (int k = starts[i], last = starts[i + 1]; k < last; k++) {
        out[indices[k]] += values[k] * factor;
      }
    }
  }

  /** Multiplies a vector by bands of rows, which depend on the matrix alone. */
  private final class Bands implements LinearMap.Multiplier {
    private final int[] forward = edges(stored() / BAND);
    private final int[] backward =
        edges(stored() / Math.max(BAND, (long) LEAST_PER_COLUMN * columns()));

    /** The first band adds to the result itself; the others are added to it in order. */
    private final double[][] partial = new double[backward.length - 2][columns()];

    private double[] input = {};
    private double[] output = {};
    private final ParallelFor product =
        new ParallelFor(
            forward.length - 1,
            (thread, i) -> multiplyRows(forward[i], forward[i + 1], input, output, 0));
    private final ParallelFor transposed =
        new ParallelFor(backward.length - 1, (thread, i) -> addBand(i));

    private void addBand(int band) {
      if (band > 0) {
        Arrays.fill(partial[band - 1], 0);
      }
      addRows(backward[band], backward[band + 1], input, 0, band > 0 ? partial[band - 1] : output);
    }

    @Override
    public void apply(double[] in, double[] out) {
      input = in;
      output = out;
      product.run();
    }

    @Override
    public void addTransposed(double[] in, double[] out) {
      input = in;
      output = out;
      transposed.run();
      for (double[] part : partial) {
        Vectors.addScaled(out, 1, part, out);
      }
    }
  }
}
