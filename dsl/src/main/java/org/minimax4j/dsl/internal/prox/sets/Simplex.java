package org.minimax4j.dsl.internal.prox.sets;

import java.util.List;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/**
 * The set {@code u >= 0, Σ u_k = total}: a box and a hyperplane. The projection subtracts one level
 * from all entries and drops those below it.
 *
 * <p>See Michelot, "A finite algorithm for finding the projection of a point onto the canonical
 * simplex of Rⁿ" (1986).
 */
public record Simplex(double total) implements ConvexTerm {
  public Simplex {
    Require.nonnegative("total", total);
  }

  @Override
  public boolean isSet() {
    return true;
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    return Plane.sumWithin(total == 0 ? Box.of(0, 0) : Box.NONNEGATIVE, total, placement);
  }

  /** Returns the level above which the entries add up to the total. */
  public static double level(double[] u, double total) {
    double top = ArrayMath.largest(u);
    return top + depth(u, top, total);
  }

  /** Replaces u by its projection. */
  public static void project(double[] u, double total) {
    if (ArrayMath.smallest(u) >= 0
        && Math.abs(ArrayMath.sum(u) - total) <= Vectors.EPSILON * total) {
      return;
    }
    double top = ArrayMath.largest(u);
    double depth = depth(u, top, total);
    int positive = 0;
    for (int k = 0; k < u.length; k++) {
      u[k] = Math.max(u[k] - top - depth, 0);
      positive += u[k] > 0 ? 1 : 0;
    }
    // The level's own rounding is in every positive entry: take it out again.
    double surplus = (ArrayMath.sum(u) - total) / positive;
    for (int k = 0; k < u.length; k++) {
      u[k] = u[k] > 0 ? Math.max(0, Math.min(total, u[k] - surplus)) : 0;
    }
  }

  /**
   * Finds the level by Newton's method from below (Michelot's iteration), which ends on the exact
   * linear piece. It is measured from the top entry, so that huge entries do not swamp the total.
   */
  private static double depth(double[] u, double top, double total) {
    double depth = -total;
    int before = u.length + 1;
    while (true) {
      WorkMeter.pollAfter(u.length);
      double sum = 0;
      int count = 0;
      for (double entry : u) {
        if (entry - top >= depth) {
          sum += entry - top;
          count++;
        }
      }
      if (count >= before || count == 0) {
        return depth;
      }
      before = count;
      depth = Math.max(depth, (sum - total) / count);
    }
  }
}
