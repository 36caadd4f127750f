package org.minimax4j.dsl.internal.linear;

import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.bytedeco.javacpp.DoublePointer;
import org.minimax4j.solver.internal.Vectors;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A row-major DOUBLE array of ND4J's, multiplied by {@link Blas}. {@link NativeMemory} closes the
 * array when this matrix is unreachable.
 */
final class DenseMatrix extends Matrix {
  /** Entries in a part of a product: about 50 µs of work, above the cost of waking a thread. */
  private static final long PART = 1 << 18;

  /** Each part keeps a partial result, which this many rows make small beside the matrix. */
  private static final int LEAST_ROWS = 64;

  /** The same for each vector of a product with many. */
  private static final long ROWS_PER_VECTOR = 8;

  private static final int MOST_PARTS = 64;

  private final INDArray array;

  DenseMatrix(INDArray array) {
    super(array.rows(), array.columns());
    this.array = array;
  }

  /** Returns a pointer to the data. The array has to stay reachable while it is in use. */
  static DoublePointer pointer(INDArray array) {
    return new DoublePointer(array.data().addressPointer()).capacity(array.length());
  }

  @Override
  public long stored() {
    return (long) rows() * columns();
  }

  @Override
  void entries(LinearMap.Entry visitor) {
    DoublePointer data = pointer(array);
    double[] row = new double[columns()];
    try {
      for (int i = 0; i < rows(); i++) {
        data.position((long) i * row.length).get(row);
        visit(i, row, visitor);
      }
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private static void visit(int i, double[] row, LinearMap.Entry visitor) {
    int full = 0;
    while (full < row.length && row[full] != 0) {
      full++;
    }
    if (full == row.length) {
      visitor.acceptRow(i, row);
      return;
    }
    for (int j = 0; j < row.length; j++) {
      if (row[j] != 0) {
        visitor.accept(i, j, row[j]);
      }
    }
  }

  @Override
  LinearMap.Multiplier newMultiplier(int width) {
    return new Parts(width);
  }

  @Override
  BandMultiplier newBandMultiplier(int width, int height) {
    return new MovingBand(width, height);
  }

  /** Native memory for vectors, which the garbage collector frees. */
  private static DoubleBuffer scratch(int length) {
    int bytes = Math.multiplyExact(length, Double.BYTES);
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  /** Multiplies by bands of rows, whose number depends on the shape alone. */
  private final class Parts implements LinearMap.Multiplier {
    private final Band[] bands;
    private final ParallelFor loop;
    private final double[] partial;
    private double[] input = {};
    private double[] output = {};
    private boolean transpose;

    Parts(int width) {
      long leastRows = Math.max(LEAST_ROWS, ROWS_PER_VECTOR * width);
      long wanted = Math.min(stored() * width / PART, rows() / leastRows);
      int count = (int) Math.max(1, Math.min(MOST_PARTS, wanted / 2 * 2));
      bands = new Band[count];
      Arrays.setAll(bands, i -> new Band(edge(i, count), edge(i + 1, count), width));
      loop = new ParallelFor(count, (thread, i) -> bands[i].multiply(input, transpose, output));
      partial = new double[columns() * width];
    }

    private int edge(int band, int count) {
      return (int) ((long) rows() * band / count);
    }

    @Override
    public void apply(double[] in, double[] out) {
      run(in, false, out);
    }

    @Override
    public void addTransposed(double[] in, double[] out) {
      run(in, true, out);
      for (Band band : bands) {
        band.narrow.get(0, partial);
        Vectors.addScaled(out, 1, partial, out);
      }
    }

    private void run(double[] in, boolean transposed, double[] out) {
      input = in;
      output = out;
      transpose = transposed;
      loop.run();
    }
  }

  /** Keeps the other factor and the transposed product in native memory from band to band. */
  private final class MovingBand implements BandMultiplier {
    private final int width;
    private final DoublePointer data = pointer(array);
    private final DoubleBuffer tall;
    private final DoubleBuffer narrow;
    private final DoubleBuffer held;
    private final DoublePointer tallData;
    private final DoublePointer narrowData;
    private final DoublePointer heldData;
    private final double[] partial;
    private double[] factor = {};
    private boolean copied;
    private boolean holding;

    MovingBand(int width, int height) {
      this.width = width;
      tall = scratch(height * width);
      narrow = scratch(columns() * width);
      held = scratch(columns() * width);
      tallData = new DoublePointer(tall);
      narrowData = new DoublePointer(narrow);
      heldData = new DoublePointer(held);
      partial = new double[columns() * width];
    }

    @Override
    public void load(double[] next) {
      factor = next;
      copied = false;
      holding = false;
    }

    @Override
    public void apply(int first, double[] band) {
      if (!copied) {
        narrow.put(0, factor);
        copied = true;
      }
      multiply(first, band.length / width, false, narrowData, 0, tallData);
      tall.get(0, band);
    }

    @Override
    public void addTransposed(int first, double[] band, double[] total) {
      tall.put(0, band);
      multiply(first, band.length / width, true, tallData, holding ? 1 : 0, heldData);
      holding = true;
    }

    private void multiply(
        int first, int count, boolean transpose, DoublePointer in, double keep, DoublePointer out) {
      try {
        data.position((long) first * columns());
        Blas.multiply(data, count, columns(), transpose, in, width, keep, out);
      } finally {
        Reference.reachabilityFence(DenseMatrix.this);
        Reference.reachabilityFence(this);
      }
    }

    @Override
    public void flush(double[] total) {
      if (holding) {
        held.get(0, partial);
        Vectors.addScaled(total, 1, partial, total);
        holding = false;
      }
    }
  }

  /** Some rows, with room for their share of a product ({@code tall}) and for its other factor. */
  private final class Band {
    private final int first;
    private final int count;
    private final int width;
    private final DoublePointer data;
    private final DoubleBuffer tall;
    private final DoubleBuffer narrow;
    private final DoublePointer tallData;
    private final DoublePointer narrowData;

    Band(int first, int end, int width) {
      this.first = first;
      this.width = width;
      count = end - first;
      data = pointer(array).position((long) first * columns());
      tall = scratch(count * width);
      narrow = scratch(columns() * width);
      tallData = new DoublePointer(tall);
      narrowData = new DoublePointer(narrow);
    }

    /** A transposed product stays in {@code narrow}, to be added up in order. */
    void multiply(double[] in, boolean transpose, double[] out) {
      try {
        if (transpose) {
          tall.put(0, in, first * width, count * width);
          Blas.multiply(data, count, columns(), true, tallData, width, 0, narrowData);
        } else {
          narrow.put(0, in);
          Blas.multiply(data, count, columns(), false, narrowData, width, 0, tallData);
          tall.get(0, out, first * width, count * width);
        }
      } finally {
        Reference.reachabilityFence(DenseMatrix.this);
        Reference.reachabilityFence(this);
      }
    }
  }
}
