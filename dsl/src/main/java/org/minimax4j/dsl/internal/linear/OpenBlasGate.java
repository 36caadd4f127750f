package org.minimax4j.dsl.internal.linear;

import java.util.concurrent.Semaphore;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.minimax4j.dsl.internal.logging.Logging;
import org.nd4j.linalg.factory.Nd4j;

/**
 * The way into OpenBLAS. Every BLAS or LAPACK call stands between {@link #enter} and, in a {@code
 * finally} block, {@link #leave}. They are two methods so that a call allocates no lambda.
 *
 * <p>OpenBLAS has one thread count for the whole process. Its threads slow small products down, and
 * change the rounding of large ones. So it is set to 1 here, and {@link ParallelFor} splits large
 * products in a way that does not depend on the number of threads.
 */
final class OpenBlasGate {
  /**
   * OpenBLAS has 128 work buffers, and crashes the process when more callers are inside it. Its own
   * idle threads hold up to 64, and some are left for the program's own use of ND4J.
   */
  private static final int MOST_CALLERS = 48;

  private static final Semaphore PLACES = new Semaphore(MOST_CALLERS);

  static {
    Logging.startQuietly();
    // ND4J sets the count when it first needs its BLAS, so that has to come first.
    Nd4j.factory().blas();
    openblas_nolapack.blas_set_num_threads(1);
  }

  private OpenBlasGate() {}

  /** Waits for a place, keeping the interrupt flag. A thread must not enter twice. */
  static void enter() {
    PLACES.acquireUninterruptibly();
  }

  /** Gives the place back. */
  static void leave() {
    PLACES.release();
  }
}
