package org.minimax4j.solver.internal.descent;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.metric.Cholesky;

/** Maximises {@code <slope, d> - dᵀHd/2} over the d that keep {@code w + d} on the simplex. */
final class SimplexQuadratic {
  /** Makes a singular H definite, relative to its diagonal, just above its rounding. */
  private static final double RIDGE = 1e-13;

  private final double[][] hessian;
  private final double[] slope;
  private final double[] weights;
  private final double[] change;
  private final double[] gradient;
  private final boolean[] free;

  private SimplexQuadratic(double[][] hessian, double[] slope, double[] weights) {
    this.hessian = hessian;
    this.slope = slope;
    this.weights = weights;
    change = new double[slope.length];
    gradient = slope.clone();
    free = new boolean[slope.length];
    for (int j = 0; j < free.length; j++) {
      free[j] = weights[j] > 0;
    }
  }

  /** Returns d, by the active-set method. A weight that ends at 0 has {@code d = -w} exactly. */
  static double[] maximize(double[][] hessian, double[] slope, double[] weights) {
    SimplexQuadratic problem = new SimplexQuadratic(hessian, slope, weights);
    int changes = 0;
    boolean more = true;
    while (more && changes++ < 3 * slope.length + 10) {
      more = !problem.moveOnFace() || problem.release();
    }
    return problem.change;
  }

  /** Moves toward the maximum over the free weights; returns false if one reached 0 on the way. */
  private boolean moveOnFace() {
    int[] face = IntStream.range(0, free.length).filter(j -> free[j]).toArray();
    double[] direction = newtonDirection(face);
    if (!Vectors.isFinite(direction)) {
      return true;
    }
    double length = 1;
    int blocking = -1;
    for (int a = 0; a < face.length; a++) {
      double room = Math.max(0, weights[face[a]] + change[face[a]]);
      if (-direction[a] * length > room) {
        length = room / -direction[a];
        blocking = face[a];
      }
    }
    for (int a = 0; a < face.length; a++) {
      change[face[a]] += length * direction[a];
    }
    if (blocking >= 0) {
      change[blocking] = -weights[blocking];
      free[blocking] = false;
    }
    Arrays.setAll(gradient, j -> slope[j] - Vectors.dot(hessian[j], change));
    return blocking < 0;
  }

  /** The heaviest weight absorbs the others' changes, which removes the constraint on the sum. */
  private double[] newtonDirection(int[] face) {
    int last = face.length - 1;
    for (int a = 0; a < last; a++) {
      if (weights[face[a]] + change[face[a]] > weights[face[last]] + change[face[last]]) {
        int heavier = face[a];
        face[a] = face[last];
        face[last] = heavier;
      }
    }
    double[] pivot = hessian[face[last]];
    double[][] reduced = new double[last][last];
    double[] rise = new double[last];
    double[] scale = new double[last];
    for (int a = 0; a < last; a++) {
      double[] row = hessian[face[a]];
      rise[a] = gradient[face[a]] - gradient[face[last]];
      double size = row[face[a]] + pivot[face[last]] + Math.abs(rise[a]);
      scale[a] = size > 0 ? 1 / Math.sqrt(size) : 0;
      rise[a] *= scale[a];
      for (int b = 0; b <= a; b++) {
        double entry = row[face[b]] - pivot[face[a]] - pivot[face[b]] + pivot[face[last]];
        reduced[a][b] = entry * scale[a] * scale[b];
      }
    }
    Cholesky.solve(Cholesky.withRidge(reduced, RIDGE), rise);
    Vectors.multiply(rise, scale, rise);
    double[] direction = Arrays.copyOf(rise, face.length);
    direction[last] = -Vectors.sum(rise);
    return direction;
  }

  /** Frees the weight that gains the most, if any gains more than the free ones. */
  private boolean release() {
    int best = 0;
    for (int j = 1; j < free.length; j++) {
      best = gradient[j] > gradient[best] ? j : best;
    }
    boolean released = !free[best];
    free[best] = true;
    return released;
  }
}
