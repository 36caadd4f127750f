package org.minimax4j.dsl.internal.linear;

/**
 * Multiplies by some consecutive rows of a matrix at a time: as many as the band's array has. It
 * allocates nothing, and belongs to one thread.
 */
public interface BandMultiplier {
  /** Sets the other factor, which must not change while it is in use. */
  void load(double[] factor);

  /** Overwrites {@code band} with the rows of the product from {@code first} on. */
  void apply(int first, double[] band);

  /** Adds those rows' transpose times {@code band} to {@code total}, at the latest when flushed. */
  void addTransposed(int first, double[] band, double[] total);

  /** Adds to {@code total} what has been held back. */
  void flush(double[] total);
}
