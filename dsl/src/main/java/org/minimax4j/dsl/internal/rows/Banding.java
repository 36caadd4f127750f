package org.minimax4j.dsl.internal.rows;

/**
 * The sizes that decide what is evaluated in bands, and in which. None depends on the machine, so
 * neither do the results. The unit of work is one entry of a dense matrix times a vector, about a
 * quarter of a nanosecond.
 *
 * @param partWork the least work worth handing to a thread; a region needs two such parts
 * @param bandEntries the numbers that a band may keep in cache
 * @param copyWork the work needed for each number that is copied into or out of a band
 */
public record Banding(double partWork, int bandEntries, double copyWork) {
  /** Parts of about 65 µs, well above the cost of waking a thread, and bands of 256 KB. */
  public static final Banding USUAL = new Banding(1 << 18, 1 << 15, 8);
}
