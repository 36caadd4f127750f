package org.minimax4j.solver.internal.descent;

import java.util.ArrayList;
import java.util.List;
import org.minimax4j.solver.internal.Vectors;

/**
 * The Newton step by preconditioned conjugate gradients, cut short where the curvature is not
 * positive (Nocedal and Wright, Numerical Optimization, algorithm 7.1).
 */
final class NewtonCg {
  /** The iteration stops when the squared residual has fallen so far. */
  private static final double REDUCTION = 1e-10;

  /** A Hessian and its preconditioner. */
  interface Operator {
    void precondition(double[] residual, double[] out);

    /**
     * Writes the Hessian times a direction, and returns whether that is finite.
     *
     * @param preimage what the preconditioner maps to the direction
     */
    boolean multiply(double[] direction, double[] preimage, double[] out);

    /** Returns the move of x that a vector stands for. */
    double[] move(double[] vector);
  }

  private NewtonCg() {}

  /**
   * Takes the negated gradient, which it destroys. Returns the Newton step unless its fall is
   * negligible, and any direction in which the curvature was not positive.
   */
  static List<Suspect> solve(
      Operator hessian, double[] residual, int mostSteps, double negligible) {
    List<Suspect> suspects = new ArrayList<>();
    double[] solution = new double[residual.length];
    double[] direction = solution.clone();
    double[] preimage = solution.clone();
    double[] image = solution.clone();
    double fall = 0;
    double first = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int k = 0; k < mostSteps; k++) {
      hessian.precondition(residual, image);
      double size = Vectors.dot(residual, image);
      first = k == 0 ? size : first;
      if (!(size > REDUCTION * first)) {
        break;
      }
      Vectors.addScaled(image, size / previous, direction, direction);
      Vectors.addScaled(residual, size / previous, preimage, preimage);
      previous = size;
      if (!hessian.multiply(direction, preimage, image)) {
        break;
      }
      double bend = Vectors.dot(direction, image);
      if (!(bend > 0)) {
        suspects.add(new Suspect(hessian.move(direction), -size, 0));
        suspects.add(new Suspect(hessian.move(direction), 0, bend));
        break;
      }
      Vectors.addScaled(solution, size / bend, direction, solution);
      Vectors.addScaled(residual, -size / bend, image, residual);
      fall += size * size / bend;
    }
    if (fall > negligible) {
      suspects.add(0, new Suspect(hessian.move(solution), -fall, fall));
    }
    return suspects;
  }
}
