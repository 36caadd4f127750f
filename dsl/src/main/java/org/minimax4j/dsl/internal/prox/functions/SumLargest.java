package org.minimax4j.dsl.internal.prox.functions;

import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/**
 * The sum of the {@code count} largest entries. If the count is not whole, the last one enters with
 * its fraction. The prox lowers each entry toward one level, by at most the step.
 *
 * <p>That is Moreau's decomposition: see Parikh and Boyd, "Proximal algorithms" (2014), section
 * 2.5.
 */
public record SumLargest(double count) implements ProximableTerm {
  @Override
  public void check(int rows, int columns) {
    if (!(count > 0 && count <= rows * columns)) {
      throw Require.refuse(
          "k", Text.number(count), "1 to " + rows * columns + ", the number of entries");
    }
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    return List.of(count == 1 ? placement.withFunction(new MaxEntry()) : placement);
  }

  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    double[] sorted = scratch.copy(u);
    Arrays.sort(sorted);
    for (int i = 0; i < u.length; i++) {
      double share = Math.min(1, count - (u.length - 1 - i));
      sorted[i] = share > 0 ? share * sorted[i] : 0;
    }
    double sum = ArrayMath.sum(sorted);
    scratch.give(sorted);
    return sum;
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    if (step == 0) {
      return;
    }
    double[] gaps = scratch.copy(u);
    Arrays.sort(gaps);
    // The level is at most one step below the last entry that counts. Measured from there, in
    // steps, neither huge entries nor a huge step can swamp the rest.
    double pivot = gaps[u.length - (int) Math.ceil(count)];
    for (int i = 0; i < u.length; i++) {
      gaps[i] = Math.max(-1, Math.min(1, (gaps[i] - pivot) / step));
    }
    double level = pivot + step * level(gaps);
    scratch.give(gaps);
    for (int i = 0; i < u.length; i++) {
      u[i] = Math.min(u[i], Math.max(level, u[i] - step));
    }
  }

  /** Solves {@code Σ clamp(gap - level, 0, 1) = count} by passing the breakpoints from above. */
  private double level(double[] ascending) {
    int last = ascending.length - 1;
    int full = 0;
    int reached = 0;
    double sum = 0;
    while (true) {
      double enters = reached <= last ? ascending[last - reached] : Double.NEGATIVE_INFINITY;
      double fills = full < reached ? ascending[last - full] - 1 : Double.NEGATIVE_INFINITY;
      if (full < reached) {
        double level = (sum - (count - full)) / (reached - full);
        if (!(level < Math.max(enters, fills)) || (full + 1 >= count && fills >= enters)) {
          return Math.max(level, fills);
        }
      }
      if (enters > fills) {
        sum += ascending[last - reached++];
      } else {
        sum -= ascending[last - full++];
      }
    }
  }

  @Override
  public double sensitivity(int size) {
    return Math.sqrt(Math.ceil(count));
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }

  @Override
  public boolean dependsOnOrder() {
    return true;
  }
}
