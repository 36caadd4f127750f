package org.minimax4j.dsl.internal.atoms;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.ops.Power;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.NonseparableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.solver.internal.Vectors;

/** {@link L2Norm}, with the subgradient 0 at 0. */
public record EuclideanLength() implements ConvexFunction {
  private static final Power RECIPROCAL = new Power(-1);

  @Override
  public NonseparableTerm term() {
    return new L2Norm();
  }

  @Override
  public void subgradient(double[] u, double[] out, Scratch scratch) {
    double norm = Vectors.norm(u);
    for (int i = 0; i < u.length; i++) {
      out[i] = norm == 0 ? 0 : u[i] / norm;
    }
  }

  @Override
  public Interval range(IntervalVector u) {
    double[] nearest =
        IntStream.range(0, u.size()).mapToDouble(i -> u.get(i).abs().low()).toArray();
    double least = Vectors.norm(nearest) * (1 - 2.0 * (u.size() + 1) * Vectors.EPSILON);
    boolean normal = least >= Double.MIN_NORMAL && Double.isFinite(least);
    return new Interval(normal ? least : ArrayMath.largest(nearest), u.norm());
  }

  @Override
  public IntFunction<Interval> slopes(IntervalVector u) {
    Interval inverse = RECIPROCAL.range(range(u));
    return i -> u.get(i).times(inverse).meet(new Abs().slope(u.get(i)).hull(Interval.ZERO));
  }

  @Override
  public double curvature(IntervalVector u) {
    return RECIPROCAL.range(range(u)).high();
  }

  @Override
  public int expand(Scalars scalars, int[] u) {
    if (u.length == 1) {
      return scalars.apply(new Abs(), u[0]);
    }
    int squares = Scalars.NOTHING;
    for (int entry : u) {
      squares = scalars.add(squares, scalars.multiply(entry, entry));
    }
    return scalars.apply(new Power(0.5), squares);
  }
}
