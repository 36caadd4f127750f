package org.minimax4j.solver.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value computed once, by the first thread that needs it.
 *
 * @param <T> the value's type
 */
public final class Lazy<T> {
  private final Supplier<T> source;
  private @Nullable T value;

  /** Takes the computation without running it. */
  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  /** Returns the value. */
  public synchronized T get() {
    if (value == null) {
      value = source.get();
    }
    return value;
  }
}
