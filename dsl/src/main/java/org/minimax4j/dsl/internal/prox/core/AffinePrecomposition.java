package org.minimax4j.dsl.internal.prox.core;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Vectors;

/** A joint term at its place among the coordinates of a part. */
public final class AffinePrecomposition {
  private final NonseparableTerm term;
  private final int[] at;
  private final double[] scale;
  private final double[] shift;
  private final double weight;
  private final double largestScale;

  /** Whether u is z itself, so that nothing need be copied. */
  private final boolean whole;

  public AffinePrecomposition(Placement placement, int dimension) {
    term = (NonseparableTerm) placement.function();
    at = placement.indices();
    scale = placement.scale();
    shift = placement.shift();
    weight = placement.weight();
    largestScale = ArrayMath.maxAbs(scale);
    whole =
        at.length == dimension
            && IntStream.range(0, dimension).allMatch(k -> at[k] == k)
            && ArrayMath.allEqual(scale, 1)
            && ArrayMath.allEqual(shift, 0);
  }

  public NonseparableTerm term() {
    return term;
  }

  /** Returns u, to be read only and then passed to {@link #release}. */
  double[] read(double[] z, Scratch scratch) {
    scratch.spend(at.length);
    if (whole) {
      return z;
    }
    double[] u = scratch.take(at.length);
    for (int k = 0; k < at.length; k++) {
      u[k] = scale[k] * z[at[k]] + shift[k];
    }
    return u;
  }

  void release(double[] u, Scratch scratch) {
    if (!whole) {
      scratch.give(u);
    }
  }

  /** Returns the term's value at a finite z; +∞ if its argument overflows. */
  public double value(double[] z, Scratch scratch) {
    double[] u = read(z, scratch);
    double value =
        whole || Vectors.isFinite(u) ? term.value(u, shift, scratch) : Double.POSITIVE_INFINITY;
    release(u, scratch);
    return weight * value;
  }

  /** Returns the part of the value's rounding error that comes from the size of u. */
  public double argumentError(double[] z, Scratch scratch) {
    double[] u = read(z, scratch);
    double size = Vectors.norm(u) + Vectors.norm(shift);
    release(u, scratch);
    return 4 * Vectors.EPSILON * weight * term.sensitivity(at.length) * size;
  }

  /** Returns the excess of a {@link ConvexSet}. */
  public double excess(double[] z, Scratch scratch) {
    double[] u = read(z, scratch);
    double excess = ((ConvexSet) term).excess(u, scratch);
    release(u, scratch);
    return excess;
  }

  /** Returns the norm of a penalty's shift in units of z, or 0 for a set. */
  public double shiftSize() {
    return term.isSet() || largestScale == 0 ? 0 : Vectors.norm(shift) / largestScale;
  }

  /** Returns the depth within a {@link ConvexSet}. */
  public double depth(double[] z, Scratch scratch) {
    double[] u = read(z, scratch);
    double depth = ((ConvexSet) term).depth(u, scratch);
    release(u, scratch);
    return depth;
  }

  /** Returns the tolerance of a {@link ConvexSet}. */
  public double tolerance(double[] z, Scratch scratch) {
    double[] u = read(z, scratch);
    double tolerance = ((ConvexSet) term).tolerance(u, shift);
    release(u, scratch);
    return tolerance;
  }

  /** Applies the prox of a {@link ProximableTerm} term whose scales all have one size. */
  public void prox(double[] z, double step, Scratch scratch) {
    if (largestScale == 0 || (step == 0 && !term.hasDomain())) {
      return;
    }
    double[] u = read(z, scratch);
    if (Vectors.isFinite(u)) {
      double inner = Math.min(step * weight * largestScale * largestScale, Double.MAX_VALUE);
      ((ProximableTerm) term).prox(u, inner, scratch);
    } else {
      Arrays.fill(u, Double.NaN);
    }
    for (int k = 0; !whole && k < at.length; k++) {
      // An entry that the prox left alone keeps its digits.
      if (u[k] != scale[k] * z[at[k]] + shift[k]) {
        z[at[k]] = (u[k] - shift[k]) / scale[k] + 0.0;
      }
    }
    release(u, scratch);
  }

  /** Returns {@code ||u|| <= radius} for a term on all coordinates, or null if a scale is 0. */
  public ConvexSum.@Nullable Ellipsoid preimageOfBall(double radius) {
    double[] scales = new double[at.length];
    double[] shifts = new double[at.length];
    for (int k = 0; k < at.length; k++) {
      if (scale[k] == 0) {
        return null;
      }
      scales[at[k]] = scale[k];
      shifts[at[k]] = shift[k];
    }
    return new ConvexSum.Ellipsoid(scales, shifts, radius);
  }
}
