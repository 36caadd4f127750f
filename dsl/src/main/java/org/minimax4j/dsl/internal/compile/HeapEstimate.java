package org.minimax4j.dsl.internal.compile;

import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.solver.internal.Text;

/** Refuses a problem that cannot be solved in the heap, before its arrays are allocated. */
final class HeapEstimate {
  /**
   * Doubles per entry of the graph in a solve: values and adjoints of two tapes, and enclosures.
   */
  private static final int PER_ENTRY = 8;

  /** Doubles per coordinate: the iterates, a few witnesses and the convex terms' own arrays. */
  private static final int PER_COORDINATE = 24;

  private HeapEstimate() {}

  static void require(long entries, Layout x, Layout y) {
    long coordinates = (long) x.size() + y.size();
    long bytes = Double.BYTES * (PER_ENTRY * entries + PER_COORDINATE * coordinates);
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new IllegalArgumentException(
          Text.format(
              "the problem has %,d variables and needs at least %,d MB of heap, but the JVM allows"
                  + " %,d MB; raise -Xmx",
              coordinates, bytes >> 20, heap >> 20));
    }
  }
}
