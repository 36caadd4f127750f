package org.minimax4j.dsl.internal.prox.sets;

import java.util.List;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/**
 * The set {@code Σ |u_k| <= radius}. Its prox projects the sizes on a {@link Simplex}.
 *
 * <p>See Duchi, Shalev-Shwartz, Singer and Chandra, "Efficient projections onto the ℓ1-ball for
 * learning in high dimensions" (2008).
 */
public record L1Ball(double radius) implements ConvexSet, ProximableTerm {
  public L1Ball {
    Require.nonnegative("radius", radius);
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    boolean box = radius == 0 || placement.size() == 1;
    return List.of(box ? placement.withFunction(Box.of(-radius, radius)) : placement);
  }

  @Override
  public double excess(double[] u, Scratch scratch) {
    return ArrayMath.sumOfAbs(u) - radius;
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    return 2 * radius + ArrayMath.sumOfAbs(shift);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    if (!isFarOutside(u) && excess(u, scratch) <= Vectors.EPSILON * radius) {
      return;
    }
    double[] sizes = scratch.take(u.length);
    ArrayMath.absolute(u, sizes);
    Simplex.projectFromOutside(sizes, radius, scratch);
    for (int k = 0; k < u.length; k++) {
      u[k] = Math.copySign(sizes[k], u[k]) + 0.0;
    }
    scratch.give(sizes);
  }

  private boolean isFarOutside(double[] u) {
    double sum = 0;
    for (int k = 0; k < u.length && sum <= 2 * radius; k++) {
      sum += Math.abs(u[k]);
    }
    return sum > 2 * radius;
  }

  @Override
  public void tighten(double[] low, double[] high) {
    ArrayMath.narrow(low, high, radius);
  }

  @Override
  public double normBound(double[] low, double[] high) {
    return radius;
  }
}
