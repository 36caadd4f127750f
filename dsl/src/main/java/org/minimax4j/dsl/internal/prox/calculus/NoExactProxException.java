package org.minimax4j.dsl.internal.prox.calculus;

/** A sum of terms that is sound, but for whose prox no method is exact. */
public final class NoExactProxException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  NoExactProxException(String message) {
    super(message);
  }
}
