package org.minimax4j.dsl.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.minimax4j.dsl.internal.logging.Logging;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Checked DOUBLE copies of a caller's arrays. */
public final class Data {
  /** Up to this many entries, a Java loop is quicker than a call to BLAS. */
  private static final int TINY = 256;

  private Data() {}

  /** Returns the length of the rows, once they are known to be equally long and not empty. */
  public static int columns(String name, double[][] rows) {
    Require.atLeast("the number of rows of " + name, Require.present(name, rows).length, 1);
    int columns = Require.present(name + "[0]", rows[0]).length;
    for (int i = 1; i < rows.length; i++) {
      if (rows[i] == null || rows[i].length != columns) {
        Require.length(name + "[" + i + "]", rows[i], columns);
      }
    }
    return Require.atLeast("the number of columns of " + name, columns, 1);
  }

  /** Returns the entries, row by row. */
  public static double[] flat(String name, double[][] rows) {
    int columns = columns(name, rows);
    double[] flat = new double[Math.multiplyExact(rows.length, columns)];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(finiteRow(name, i, rows[i]), 0, flat, i * columns, columns);
    }
    return flat;
  }

  /** Returns the entries, row by row, without checking that they are finite. */
  public static double[] flat(String name, INDArray array) {
    double[] flat = new double[Math.toIntExact(usable(name, array).length())];
    try (INDArray copy = allocate(array.shape())) {
      DenseMatrix.pointer(copy.assign(array)).get(flat);
    }
    return flat;
  }

  /** Returns the array if it is a scalar, vector or matrix of numbers. */
  public static INDArray usable(String name, INDArray array) {
    if (Require.present(name, array).wasClosed()) {
      throw Require.refuse(name, "a closed INDArray", "one that is still open");
    }
    if (array.isEmpty() || array.length() == 0 || array.rank() > 2) {
      throw Require.refuse(
          "the shape of " + name,
          Arrays.toString(array.shape()),
          "a scalar, vector or matrix that is not empty");
    }
    if (!array.dataType().isNumerical() && array.dataType() != DataType.BOOL) {
      throw Require.refuse("the type of " + name, array.dataType(), "an array of numbers");
    }
    return array;
  }

  /** Returns a DOUBLE array with the given row-major entries. */
  public static INDArray array(double[] flat, long[] shape) {
    INDArray array = allocate(shape);
    DenseMatrix.pointer(array).put(flat);
    return array;
  }

  /** Stays out of any workspace that the caller has open. */
  private static INDArray allocate(long... shape) {
    Logging.startQuietly();
    return Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', shape);
  }

  /** Returns a matrix. */
  public static Matrix matrix(String name, double[][] rows) {
    int columns = columns(name, rows);
    return matrix(name, rows.length, columns, i -> rows[i]);
  }

  /** Returns the matrix with the given row-major entries, or its transpose. */
  public static Matrix matrix(String name, double[] flat, int rows, boolean transpose) {
    int columns = flat.length / rows;
    if (!transpose) {
      return matrix(
          name, rows, columns, i -> Arrays.copyOfRange(flat, i * columns, (i + 1) * columns));
    }
    return matrix(
        name,
        columns,
        rows,
        j -> IntStream.range(0, rows).mapToDouble(i -> flat[i * columns + j]).toArray());
  }

  /** Returns a matrix, given an array of rank 2. */
  public static Matrix matrix(String name, INDArray array) {
    if (array.length() <= TINY) {
      return matrix(name, flat(name, array), array.rows(), false);
    }
    return dense(
        array.rows(),
        array.columns(),
        copy -> {
          DoublePointer data = DenseMatrix.pointer(copy.assign(array));
          double[] row = new double[array.columns()];
          for (int i = 0; i < array.rows(); i++) {
            data.position((long) i * row.length).get(row);
            finiteRow(name, i, row);
          }
        });
  }

  private static Matrix matrix(String name, int rows, int columns, IntFunction<double[]> row) {
    if ((long) rows * columns > TINY) {
      return dense(
          rows,
          columns,
          copy -> {
            DoublePointer data = DenseMatrix.pointer(copy);
            for (int i = 0; i < rows; i++) {
              data.position((long) i * columns).put(finiteRow(name, i, row.apply(i)));
            }
          });
    }
    double[] values = flat(name, IntStream.range(0, rows).mapToObj(row).toArray(double[][]::new));
    return CompressedRows.of(
        rows,
        columns,
        IntStream.range(0, values.length).map(k -> k / columns).toArray(),
        IntStream.range(0, values.length).map(k -> k % columns).toArray(),
        values);
  }

  private static Matrix dense(int rows, int columns, Consumer<INDArray> fill) {
    Optional<String> limit = NativeMemory.makeRoom((long) rows * columns * Double.BYTES);
    if (limit.isPresent()) {
      return new UnstoredMatrix(rows, columns, limit.get());
    }
    INDArray copy = allocate(rows, columns);
    try {
      fill.accept(copy);
    } catch (RuntimeException e) {
      copy.close();
      throw e;
    }
    DenseMatrix matrix = new DenseMatrix(copy);
    NativeMemory.closeWith(matrix, copy);
    return matrix;
  }

  private static double[] finiteRow(String name, int index, double[] row) {
    return Vectors.isFinite(row) ? row : Require.finite(name + "[" + index + "]", row);
  }
}
