package org.minimax4j.dsl.internal.prox.sets;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.imageUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.roundoff;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/**
 * The half-space {@code <normal, u> <= offset}, or the hyperplane that bounds it. The prox moves
 * along the normal, by a search for its multiplier.
 */
public record Plane(double[] normal, double offset, boolean isEquality) implements ConvexSet {
  /** Returns {@code <normal, u> <= offset}. */
  public static Plane halfSpace(double[] normal, double offset) {
    return of(normal, offset, false);
  }

  /** Returns {@code <normal, u> = offset}. */
  public static Plane hyperplane(double[] normal, double offset) {
    return of(normal, offset, true);
  }

  /** Checks the arguments, and scales them by a power of 2 so that squares stay in range. */
  static Plane of(double[] normal, double offset, boolean isEquality) {
    double[] copy = Require.finite("normal", normal);
    Require.finite("offset", offset);
    if (ArrayMath.allEqual(copy, 0)) {
      throw Require.refuse("normal", Text.numbers(copy), "a vector with a nonzero entry");
    }
    int exponent = -Math.getExponent(ArrayMath.maxAbs(copy));
    Arrays.setAll(copy, k -> Math.scalb(copy[k], exponent));
    double scaled = Require.finite("offset / normal", Math.scalb(offset, exponent));
    return new Plane(copy, scaled, isEquality);
  }

  /** Returns the terms for the points of a box whose entries add up to a total. */
  static List<Placement> sumWithin(Box box, double total, Placement placement) {
    double[] ones = new double[placement.size()];
    Arrays.fill(ones, 1);
    return List.of(
        placement.withFunction(box), new Plane(ones, total, true).reduce(placement).get(0));
  }

  @Override
  public void check(int rows, int columns) {
    Require.length("normal", normal, rows * columns);
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    int[] used = IntStream.range(0, normal.length).filter(k -> normal[k] != 0).toArray();
    if (used.length == 1) {
      double[] low = {Double.NEGATIVE_INFINITY};
      double[] high = {Double.POSITIVE_INFINITY};
      new Plane(new double[] {normal[used[0]]}, offset, isEquality).tighten(low, high);
      return List.of(placement.select(used).withFunction(new Box(low, high)));
    }
    if (used.length == normal.length) {
      return List.of(placement.withFunction(this));
    }
    double[] dense = Arrays.stream(used).mapToDouble(k -> normal[k]).toArray();
    return List.of(placement.select(used).withFunction(new Plane(dense, offset, isEquality)));
  }

  @Override
  public double excess(double[] u, Scratch scratch) {
    double sum = -offset;
    double lost = 0;
    for (int k = 0; k < u.length; k++) {
      double term = normal[k] * u[k];
      lost += roundoff(sum, term);
      sum += term;
    }
    return Double.isFinite(sum) ? sum + lost : sum;
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    double sum = Math.abs(offset);
    for (int k = 0; k < u.length; k++) {
      sum += Math.abs(normal[k]) * (Math.abs(u[k]) + Math.abs(shift[k]));
    }
    return sum;
  }

  @Override
  public void tighten(double[] low, double[] high) {
    tighten(1, low, high);
    if (isEquality) {
      tighten(-1, low, high);
    }
  }

  /** Gives each entry the room that the others leave in one side's inequality. */
  private void tighten(double side, double[] low, double[] high) {
    double[] gain = new double[normal.length];
    double room = side * offset;
    int unbounded = 0;
    for (int k = 0; k < normal.length; k++) {
      gain[k] = imageUp(-side * normal[k], 0, low[k], high[k]);
      if (Double.isFinite(gain[k])) {
        room = sumUp(room, gain[k]);
      } else {
        unbounded++;
      }
    }
    for (int k = 0; k < normal.length; k++) {
      boolean finite = Double.isFinite(gain[k]);
      if (unbounded == (finite ? 0 : 1)) {
        double most = quotientUp(finite ? sumUp(room, -gain[k]) : room, Math.abs(normal[k]));
        if (side * normal[k] > 0) {
          high[k] = Math.min(high[k], most);
        } else {
          low[k] = Math.max(low[k], -most);
        }
      }
    }
  }

  /** With a positive normal and u ≥ 0 the sum is bounded, and {@code ||u||² <= sum * max}. */
  @Override
  public double normBound(double[] low, double[] high) {
    double least = ArrayMath.smallest(normal);
    if (least <= 0 || ArrayMath.smallest(low) < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = Math.max(0, quotientUp(offset, least));
    return Math.min(sum, sqrtUp(productUp(sum, ArrayMath.largest(high))));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plane plane
        && Arrays.equals(normal, plane.normal)
        && Double.compare(offset, plane.offset) == 0
        && isEquality == plane.isEquality;
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(normal), offset, isEquality);
  }
}
