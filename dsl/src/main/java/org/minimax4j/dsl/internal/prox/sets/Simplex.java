package org.minimax4j.dsl.internal.prox.sets;

import java.util.List;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.Scratch;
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
  public static double level(double[] u, double total, Scratch scratch) {
    double top = ArrayMath.largest(u);
    double[] candidates = scratch.take(u.length);
    double depth = depth(u, top, total, candidates);
    scratch.give(candidates);
    return top + depth;
  }

  /** Replaces u by its projection. */
  public static void project(double[] u, double total, Scratch scratch) {
    if (!isNonnegative(u) || !(Math.abs(ArrayMath.sum(u) - total) <= Vectors.EPSILON * total)) {
      projectFromOutside(u, total, scratch);
    }
  }

  static void projectFromOutside(double[] u, double total, Scratch scratch) {
    double top = ArrayMath.largest(u);
    double[] kept = scratch.take(u.length);
    double depth = depth(u, top, total, kept);
    int positive = 0;
    for (int k = 0; k < u.length; k++) {
      u[k] = Math.max(u[k] - top - depth, 0);
      kept[positive] = u[k];
      positive += isAbove(u[k], 0);
    }
    // The level's own rounding is in every positive entry: take it out again.
    double surplus = (ArrayMath.sum(kept, positive) - total) / positive;
    scratch.give(kept);
    for (int k = 0; positive > 0 && k < u.length; k++) {
      u[k] = Math.max(0, Math.min(total, u[k] - isAbove(u[k], 0) * surplus));
    }
  }

  private static boolean isNonnegative(double[] u) {
    for (double entry : u) {
      if (!(entry >= 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns 1 or 0 by the sign of a difference, as a branch would be mispredicted half the time.
   */
  private static int isAbove(double a, double b) {
    return (int) (Double.doubleToRawLongBits(b - a) >>> 63);
  }

  /**
   * Finds the level by Newton's method from below (Michelot's iteration), which ends on the exact
   * linear piece. It is measured from the top entry, so that huge entries do not swamp the total.
   * An entry that has fallen below it is not looked at again.
   */
  private static double depth(double[] u, double top, double total, double[] candidates) {
    for (int k = 0; k < u.length; k++) {
      candidates[k] = u[k] - top;
    }
    double depth = -total;
    int count = dropBelow(depth, candidates, u.length);
    int before = u.length + 1;
    while (count < before && count > 0) {
      double sum = 0;
      for (int k = 0; k < count; k++) {
        sum += candidates[k];
      }
      depth = Math.max(depth, (sum - total) / count);
      before = count;
      count = dropBelow(depth, candidates, count);
    }
    return depth;
  }

  private static int dropBelow(double depth, double[] candidates, int count) {
    WorkMeter.pollAfter(count);
    int kept = 0;
    for (int k = 0; k < count; k++) {
      double entry = candidates[k];
      candidates[kept] = entry;
      kept += 1 - isAbove(depth, entry);
    }
    return kept;
  }
}
