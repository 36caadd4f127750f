package org.minimax4j.dsl.internal.prox.core;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.structure.BlockProximable;

/**
 * All the nonsmooth terms of one player as one function, with the facts that proofs rest on. Every
 * bound is rounded to its safe side.
 */
public interface ConvexSum extends BlockProximable {
  /** {@code weight * |z - center|} between the coordinate's bounds; the weight may be 0. */
  record Kink(double weight, double center) {}

  /** The set {@code ||scale z + shift|| <= radius}, entry by entry. Nothing changes its arrays. */
  record Ellipsoid(double[] scale, double[] shift, double radius) {}

  /** Returns a lower bound on one coordinate over the domain, or -∞. */
  double low(int coordinate);

  /** Returns an upper bound on one coordinate over the domain, or +∞. */
  double high(int coordinate);

  /** Returns a bound on the norm of coordinates {@code [from, to)} over the domain, or +∞. */
  double radius(int from, int to);

  /** Returns a modulus of strong convexity of the whole sum, or 0. */
  double strongConvexity();

  /**
   * Returns the factor by which sets that meet at a narrow angle magnify the rounding of the prox:
   * 1 if no sets meet, and +∞ if they only touch.
   */
  double conditioning();

  /**
   * Returns the size, in units of z, of the constants that joint penalties add to their arguments.
   * The prox rounds at that size however small z is.
   */
  default double shiftSize() {
    return 0;
  }

  /** Returns a bound on the rounding error of {@code value(z)} at a feasible point. */
  double valueError(double[] z);

  /**
   * Returns the part of the sum on whole blocks, as a function of those coordinates in the given,
   * ascending order. The parts of a partition add up to the sum. It costs their size, not the
   * sum's.
   */
  ConvexSum restrict(int[] coordinates);

  /**
   * Returns the form of a coordinate that is a block of its own, or null if it is anything other
   * than one absolute value on exactly {@code [low, high]}.
   */
  @Nullable Kink kink(int coordinate);

  /** Returns whether the sum is made of sets alone, and so is 0 on its domain. */
  boolean isIndicator();

  /** Returns the set that the whole sum is, or null unless that is one ball of all coordinates. */
  @Nullable Ellipsoid ellipsoid();
}
