package org.minimax4j.dsl.internal.prox.core;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Lends each concurrent caller a {@link Scratch}. Unlike a ThreadLocal it dies with its owner. */
public final class ScratchPool {
  private static final int SLOTS = Math.max(16, 2 * Runtime.getRuntime().availableProcessors());

  /** References per cache line: threads on neighbouring slots must not share one. */
  private static final int STRIDE = 16;

  private final AtomicReferenceArray<@Nullable Scratch> slots =
      new AtomicReferenceArray<>(SLOTS * STRIDE);

  public Scratch take() {
    int home = home();
    for (int i = 0; i < SLOTS; i++) {
      Scratch scratch = slots.getAndSet((home + i) % SLOTS * STRIDE, null);
      if (scratch != null) {
        return scratch;
      }
    }
    return new Scratch();
  }

  public void give(Scratch scratch) {
    int home = home();
    for (int i = 0; i < SLOTS; i++) {
      if (slots.compareAndSet((home + i) % SLOTS * STRIDE, null, scratch)) {
        return;
      }
    }
  }

  private static int home() {
    return Math.floorMod(System.identityHashCode(Thread.currentThread()), SLOTS);
  }
}
