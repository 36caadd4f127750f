package org.minimax4j.properties.internal.numeric;

/**
 * Theorems 2 and 3 as printed, in plain doubles, so that the laws do not lean on the solver
 * module's calculator.
 *
 * @param smoothness L
 * @param constant C
 * @param theta θ
 * @param level δ
 * @param maxStep λ̄
 * @param shrink ρ
 */
public record Theorems(
    double smoothness, double constant, double theta, double level, double maxStep, double shrink) {

  /** Returns ī + 1. */
  public double trials() {
    // Rounding may leave the quotient just below the integer that it should pass.
    return Math.max(0, Math.ceil(Math.log(smoothness * maxStep) / -Math.log(shrink) + 1e-12)) + 1;
  }

  /** Returns the lower λ of (14). */
  public double minStep() {
    return Math.min(shrink / smoothness, maxStep);
  }

  /** Returns K of (15). */
  public double iterations(double tau) {
    double reach = 2 * maxStep / (tau * tau);
    return 1
        + Math.ceil(
            theta == 0.5
                ? Math.max(0, (1 + lowBeta()) / lowBeta() * Math.log(reach * level))
                : Math.pow(reach, 2 * theta - 1) / sublinear());
  }

  /** Returns the bound (16). */
  public double finalGap(double tau) {
    return Math.pow((smoothness + 1 / minStep()) * tau / constant, 1 / theta);
  }

  /** Returns the bound (58) or (59), for k from 1. */
  public double gap(long k) {
    return theta == 0.5
        ? level * Math.exp(-lowBeta() / (1 + lowBeta()) * (double) k)
        : Math.pow(sublinear() * (double) k, -1 / (2 * theta - 1));
  }

  private double lowBeta() {
    return Math.pow(constant / (smoothness + 1 / minStep()), 2) / (2 * maxStep);
  }

  private double sublinear() {
    double highBeta = Math.pow(constant / (smoothness + 1 / maxStep), 2) / (2 * minStep());
    double excess = 2 * theta - 1;
    double prime =
        (Math.pow(2, excess / (2 * theta)) - 1) * Math.pow(level, -excess) / (excess * highBeta);
    return Math.min(0.5, prime) * excess * lowBeta();
  }
}
