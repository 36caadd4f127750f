package org.minimax4j.solver.internal.driver;

import org.minimax4j.solver.Counts;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;

/** The calls of one run that count as its work. Measurements go to the oracle itself. */
public final class CountedOracle {
  private final MinimaxOracle oracle;
  private final Proximable p;
  private final Proximable q;
  private long innerSolves;
  private long innerSteps;
  private long values;
  private long gradientsX;
  private long gradientsY;
  private long proxesP;
  private long proxesQ;

  CountedOracle(MinimaxOracle oracle) {
    this.oracle = oracle;
    p = oracle.p();
    q = oracle.q();
  }

  /** Returns the oracle itself. */
  public MinimaxOracle uncounted() {
    return oracle;
  }

  /** Returns f at a slice's x. */
  public double value(Slice slice, double[] y) {
    values++;
    return slice.value(y);
  }

  /** Writes ∇ₓf at a slice's x. */
  public void gradientX(Slice slice, double[] y, double[] out) {
    gradientsX++;
    slice.gradientX(y, out);
  }

  /** Writes ∇ᵧf at a slice's x. */
  public void gradientY(Slice slice, double[] y, double[] out) {
    gradientsY++;
    slice.gradientY(y, out);
  }

  /** Replaces a point by the prox of p at it. */
  public void proxP(double[] point, double step) {
    proxesP++;
    p.prox(point, Math.max(step, Double.MIN_VALUE), point);
  }

  /** Replaces a point by the prox of q at it. */
  public void proxQ(double[] point, double step) {
    proxesQ++;
    q.prox(point, step, point);
  }

  /** Counts a prox of p that was taken in another way, such as within a trust ball. */
  public void countProxP() {
    proxesP++;
  }

  /** Counts both gradients and both proxes, taken through the structure of f, p and q. */
  public void countPrimalDualStep() {
    gradientsX++;
    gradientsY++;
    proxesP++;
    proxesQ++;
  }

  /** Counts a maximisation over y. */
  public void countInnerSolve() {
    innerSolves++;
  }

  void countInnerStep() {
    innerSteps++;
  }

  Counts counts(long iterations) {
    return new Counts(
        iterations, innerSolves, innerSteps, values, gradientsX, gradientsY, proxesP, proxesQ);
  }
}
