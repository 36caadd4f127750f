package org.minimax4j.dsl.internal.prox.conjugates;

import org.minimax4j.dsl.internal.prox.core.ConvexSet;
import org.minimax4j.dsl.internal.prox.core.ProximableTerm;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.solver.internal.Vectors;

/** The multiples of a plane's normal: all for a hyperplane, and for a half-space none below 0. */
record Ray(Plane plane) implements ConvexSet, ProximableTerm {
  @Override
  public double excess(double[] u, Scratch scratch) {
    double[] nearest = scratch.copy(u);
    prox(nearest, 0, scratch);
    double distance = Vectors.distance(u, nearest);
    scratch.give(nearest);
    return distance;
  }

  @Override
  public double depth(double[] u, Scratch scratch) {
    return plane.isEquality() ? Double.POSITIVE_INFINITY : Vectors.norm(u);
  }

  @Override
  public double magnitude(double[] u, double[] shift) {
    return Vectors.norm(u) + Vectors.norm(shift);
  }

  @Override
  public void prox(double[] u, double step, Scratch scratch) {
    double[] normal = plane.normal();
    double multiple = Vectors.dot(normal, u) / Vectors.dot(normal, normal);
    Vectors.scale(plane.isEquality() ? multiple : Math.max(0, multiple), normal, u);
  }

  @Override
  public void tighten(double[] low, double[] high) {
    for (int k = 0; k < low.length; k++) {
      double along = plane.normal()[k];
      if (along == 0 || !plane.isEquality()) {
        low[k] = along >= 0 ? Math.max(low[k], 0) : low[k];
        high[k] = along <= 0 ? Math.min(high[k], 0) : high[k];
      }
    }
  }

  @Override
  public double normBound(double[] low, double[] high) {
    return Double.POSITIVE_INFINITY;
  }
}
