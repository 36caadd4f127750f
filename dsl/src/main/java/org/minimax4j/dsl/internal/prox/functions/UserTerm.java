package org.minimax4j.dsl.internal.prox.functions;

import java.util.List;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/**
 * A function that brings its own value and prox.
 *
 * @param mapped whether it is scaled or shifted, so that a point of its domain may leave it by
 *     rounding on the way to z and back
 */
public record UserTerm(Proximable function, boolean mapped) implements ProximableTerm {
  /** A step that still only projects where the function's slope is beyond 1e14. */
  private static final double STEEP = 0x1p-900;

  /** Learns from its placement, in {@link #reduce}, whether it is mapped. */
  public UserTerm(Proximable function) {
    this(Require.present("the proximable", function), false);
  }

  @Override
  public void check(int rows, int columns) {
    if (function.dimension() != rows * columns) {
      throw Require.refuse(
          "the dimension of the proximable",
          function.dimension(),
          "one of dimension " + rows * columns + ", the size of its argument");
    }
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    boolean plain =
        ArrayMath.allEqual(placement.scale(), 1) && ArrayMath.allEqual(placement.shift(), 0);
    return List.of(placement.withFunction(new UserTerm(function, !plain)));
  }

  @Override
  public double value(double[] u, double[] shift, Scratch scratch) {
    double value = function.value(u);
    if (!mapped || value != Double.POSITIVE_INFINITY) {
      return value;
    }
    double[] nearest = scratch.take(u.length);
    double slack = ConvexSet.relativeTolerance(u.length) * (Vectors.norm(u) + Vectors.norm(shift));
    if (isNear(u, Vectors.PROJECTION_STEP, slack, nearest) || isNear(u, STEEP, slack, nearest)) {
      value = function.value(nearest);
    }
    scratch.give(nearest);
    return value;
  }

  private boolean isNear(double[] u, double step, double slack, double[] nearest) {
    function.prox(u, step, nearest);
    return Vectors.distance(u, nearest) <= slack;
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    // Nothing is known of what the function costs.
    Checkpoint.poll();
    function.prox(u, step == 0 ? Vectors.PROJECTION_STEP : step, u);
  }

  @Override
  public boolean hasDomain() {
    return true;
  }
}
