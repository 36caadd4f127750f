package org.minimax4j.dsl.internal.prox.sets;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sqrtUp;

import java.util.Arrays;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Vectors;

/**
 * The set {@code ||w|| <= s}, where s is the last entry of u and w the others.
 *
 * <p>For the projection, see Parikh and Boyd, "Proximal algorithms" (2014), section 6.3.
 */
public record SecondOrderCone() implements ConvexSet, ProximableTerm {
  @Override
  public double excess(double[] u, Scratch scratch) {
    return width(u, scratch) - u[u.length - 1];
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    return Vectors.norm(u) + Vectors.norm(shift);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double width = width(u, scratch);
    double height = u[u.length - 1];
    if (width <= -height) {
      Arrays.fill(u, 0);
    } else if (width > height) {
      double mean = width / 2 + height / 2;
      Vectors.scale(mean / width, u, u);
      u[u.length - 1] = mean;
    }
  }

  private static double width(double[] u, Scratch scratch) {
    double[] others = scratch.copy(u);
    others[u.length - 1] = 0;
    double width = Vectors.norm(others);
    scratch.give(others);
    return width;
  }

  @Override
  public void tighten(double[] low, double[] high) {
    int last = low.length - 1;
    ArrayMath.narrow(low, high, Math.max(0, high[last]));
    low[last] = Math.max(low[last], 0);
  }

  @Override
  public double normBound(double[] low, double[] high) {
    return productUp(sqrtUp(2), Math.max(0, high[high.length - 1]));
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }
}
