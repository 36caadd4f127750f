package org.minimax4j.dsl.internal.linear;

import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.javacpp.Pointer;
import org.minimax4j.solver.internal.Text;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Accounts for the native memory of dense matrices, and frees that of dead ones.
 *
 * <p>The garbage collector sees a matrix as a few bytes, so gigabytes of dead ones never prompt it
 * to run. As the JDK does for direct buffers, this class asks for a collection itself: before a new
 * matrix, if those made since the last collection are large beside what survived it. The cost of
 * collecting thus stays in proportion to the cost of copying the matrices.
 */
public final class NativeMemory {
  /** Less than this is not worth a collection. */
  private static final long LEAST_GROWTH = 32 << 20;

  /** Below this many bytes, asking the system for its free memory costs more than the copy. */
  private static final long SURELY_FITS = 1 << 20;

  private static final Cleaner CLEANER = Cleaner.create();
  private static final Set<Allocation> ALLOCATIONS = new HashSet<>();

  private static long held;
  private static long survivingNative;
  private static long survivingHeap;

  private NativeMemory() {}

  /** Makes room for a matrix, or returns the limit that it would exceed and how to raise it. */
  static synchronized Optional<String> makeRoom(long bytes) {
    if (Pointer.maxBytes() > 0 && bytes > Pointer.maxBytes()) {
      return Optional.of(
          Text.format(
              "one matrix may take %,d MB; raise -Dorg.bytedeco.javacpp.maxbytes",
              Pointer.maxBytes() >> 20));
    }
    long allowed = Math.max(LEAST_GROWTH, survivingNative / 2 + survivingHeap / 4);
    if (held - survivingNative < allowed && fitsInProcess(bytes)) {
      return Optional.empty();
    }
    collect();
    return fitsInProcess(bytes)
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "the process may take %,d MB and has %,d MB, of which matrices in use are %,d MB;"
                    + " raise -Dorg.bytedeco.javacpp.maxphysicalbytes",
                Pointer.maxPhysicalBytes() >> 20, Pointer.physicalBytes() >> 20, held >> 20));
  }

  /** Closes a DOUBLE array once its owner is unreachable. */
  static synchronized void closeWith(Object owner, INDArray array) {
    Allocation allocation = new Allocation(owner, array);
    ALLOCATIONS.add(allocation);
    held += allocation.bytes;
    CLEANER.register(owner, () -> free(allocation));
  }

  /** Returns the bytes of the matrices that have not been freed. */
  public static synchronized long held() {
    return held;
  }

  private static boolean fitsInProcess(long bytes) {
    long limit = Pointer.maxPhysicalBytes();
    return bytes < SURELY_FITS || limit <= 0 || bytes + Pointer.physicalBytes() <= limit;
  }

  /** Frees on this thread, since the cleaner's may not run before the next matrix is made. */
  public static synchronized void collect() {
    System.gc();
    for (Allocation allocation : List.copyOf(ALLOCATIONS)) {
      if (allocation.refersTo(null)) {
        free(allocation);
      }
    }
    survivingNative = held;
    survivingHeap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static synchronized void free(Allocation allocation) {
    if (ALLOCATIONS.remove(allocation)) {
      held -= allocation.bytes;
      survivingNative = Math.min(survivingNative, held);
      allocation.array.close();
    }
  }

  private static final class Allocation extends PhantomReference<Object> {
    private final INDArray array;
    private final long bytes;

    Allocation(Object owner, INDArray array) {
      super(owner, null);
      this.array = array;
      bytes = array.length() * Double.BYTES;
    }
  }
}
