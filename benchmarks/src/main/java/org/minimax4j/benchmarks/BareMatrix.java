package org.minimax4j.benchmarks;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ddot;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.nd4j.linalg.factory.Nd4j;

/** A matrix and two vectors in native memory, multiplied by OpenBLAS with nothing in between. */
final class BareMatrix {
  final DoubleBuffer narrow;
  final DoubleBuffer tall;
  private final int rows;
  private final int columns;
  private final DoublePointer data;
  private final DoublePointer narrowData;
  private final DoublePointer tallData;
  private final DoublePointer product;
  private final DoubleBuffer productBuffer;

  BareMatrix(double[][] entries) {
    rows = entries.length;
    columns = entries[0].length;
    data = new DoublePointer((long) rows * columns);
    DoubleBuffer buffer = data.asBuffer();
    Arrays.stream(entries).forEach(buffer::put);
    narrowData = new DoublePointer(entries[0]);
    tallData = new DoublePointer(Arrays.stream(entries).mapToDouble(row -> row[0]).toArray());
    product = new DoublePointer((long) Math.max(rows, columns));
    narrow = narrowData.asBuffer();
    tall = tallData.asBuffer();
    productBuffer = product.asBuffer();
  }

  /** Sets the threads of the whole process, after ND4J has set its own choice. */
  static void useThreads(int threads) {
    Nd4j.getEnvironment();
    blas_set_num_threads(threads);
  }

  /** Returns the matrix times {@code narrow}, valid until the next product. */
  DoubleBuffer multiply() {
    cblas_dgemv(
        CblasRowMajor, CblasNoTrans, rows, columns, 1, data, columns, narrowData, 1, 0, product, 1);
    return productBuffer;
  }

  /** Returns the transpose times {@code tall}, valid until the next product. */
  DoubleBuffer multiplyTransposed() {
    cblas_dgemv(
        CblasRowMajor, CblasTrans, rows, columns, 1, data, columns, tallData, 1, 0, product, 1);
    return productBuffer;
  }

  /** Reads the matrix once from end to end, a share on each thread, and sums its squares. */
  double read(int threads) {
    long share = (long) rows * columns / threads;
    return IntStream.range(0, threads)
        .parallel()
        .mapToObj(i -> new DoublePointer(data).position(i * share))
        .mapToDouble(from -> cblas_ddot(Math.toIntExact(share), from, 1, from, 1))
        .sum();
  }

  /** Returns just the products that a value and its gradients need: each matrix both ways. */
  static Evaluator products(int threads, double[][]... matrices) {
    useThreads(threads);
    BareMatrix[] all = Arrays.stream(matrices).map(BareMatrix::new).toArray(BareMatrix[]::new);
    return (x, y, gradientX, gradientY) -> {
      double sum = 0;
      for (BareMatrix matrix : all) {
        sum += matrix.multiply().get(0);
      }
      for (BareMatrix matrix : all) {
        sum += matrix.multiplyTransposed().get(0);
      }
      return sum;
    };
  }
}
