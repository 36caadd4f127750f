package org.minimax4j.solver.internal.method.bundle;

import org.minimax4j.solver.internal.Vectors;

/**
 * The sizes of a problem's gradients, lengths and rounding, as a run has measured them. They turn a
 * relative tolerance into thresholds that mean the same in any units.
 *
 * <p>At a kink or a constraint, the residual is judged against the gradients that cancel there.
 * Where Ψ is smooth there are none, so it is judged against how fast the gradient changes at x.
 */
final class StoppingCriteria {
  /** How far from x to measure that change, as a share of the extent. */
  private static final double NEARBY = 1e-4;

  /** Where Ψ is smooth, a few more steps buy this much more accuracy than was asked. */
  private static final double BONUS = 0.01;

  /** The same for the witnesses' gap, which bounds what a kink still hides. */
  private static final double GAP_BONUS = 0.001;

  /** The aim where nothing has any slope; a residual probe divides by it. */
  private static final double NEGLIGIBLE = 1e-140;

  private static final double VALUE_NOISE = 16 * Vectors.EPSILON;

  private final double tolerance;
  private final double[] origin;
  private double norm;
  private double extent;
  private double steepest;
  private double size;
  private double change = Double.POSITIVE_INFINITY;

  StoppingCriteria(double tolerance, double[] origin) {
    this.tolerance = tolerance;
    this.origin = origin.clone();
  }

  /** Notes a new x, the norm of its gradient, and {@code |f| + |p| + |q|} there. */
  void moved(double[] x, double steepness, double size) {
    this.size = size;
    norm = Vectors.norm(x);
    extent = Math.max(norm, Vectors.distance(x, origin));
    steepest = Math.max(steepest, steepness);
  }

  /** Notes a slope of Ψ, which p may make far steeper than f. */
  void sloped(double slope) {
    steepest = Double.isFinite(slope) ? Math.max(steepest, slope) : steepest;
  }

  /** Returns the size of x, or of the way to it. */
  double extent() {
    return extent;
  }

  /** Returns the distance for {@link #changed}. A run that never fell has no extent to go by. */
  double nearby(boolean fell) {
    return NEARBY * (fell ? extent : Math.max(1, extent));
  }

  /** Notes by how much the gradient differs at that distance. */
  void changed(double change) {
    this.change = change;
  }

  /** Returns the rounding of Ψ near x, with terms that cancel judged by their derivatives. */
  double noise(double steepness, double step) {
    double hidden = Math.min(norm / step, steepest);
    return VALUE_NOISE * size + Vectors.EPSILON * norm * (steepness + hidden);
  }

  /** Returns the residual to aim for. */
  double aim(double steepness) {
    return Math.max(NEGLIGIBLE, tolerance * Math.max(steepness, BONUS * smoothScale()));
  }

  /** Returns the residual that will do when the iterations have run out. */
  double atLimit(double steepness) {
    return tolerance * Math.max(steepness, smoothScale());
  }

  /** Returns the residual that will do when rounding lets the run get no further. */
  double atStall(double steepness) {
    return tolerance * Math.max(steepness, Math.max(change, Math.min(steepest, 1)));
  }

  /** Never above 1, or an ill-conditioned problem would stop while its flat directions fall. */
  private double smoothScale() {
    return Math.min(1, Math.min(steepest, change / NEARBY));
  }

  /** Returns how far the witnesses may lie below F*(x), on average, beside a given residual. */
  double gap(double residual) {
    return GAP_BONUS * residual * extent;
  }
}
