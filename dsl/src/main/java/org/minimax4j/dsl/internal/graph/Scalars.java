package org.minimax4j.dsl.internal.graph;

/** Collects a function as scalar operations, each known by the number that it returns. */
public interface Scalars {
  /** Thrown when a function has no scalar form, or too long a one. */
  final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Records no stack trace, as the compiler expects this and goes on. */
    public Unavailable() {
      super(null, null, false, false);
    }
  }

  /** Stands for a sum of no terms in {@link #add}. */
  int NOTHING = -1;

  /** Returns a constant. */
  int number(double value);

  /** Returns {@code a + b}, where a may be {@link #NOTHING}. */
  int add(int a, int b);

  /** Returns {@code a * b}. */
  int multiply(int a, int b);

  /** Returns {@code function(a)}. */
  int apply(Elementary function, int a);
}
