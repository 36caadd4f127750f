package org.minimax4j.solver.internal.driver;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;

/** The calls of one run that count as its work. Measurements go to the oracle itself. */
public final class CountedOracle {
  private final MinimaxOracle oracle;
  private final Proximable p;
  private final Proximable q;
  private final Tally tally;

  private static final class Tally {
    private long innerSolves;
    private long innerSteps;
    private long values;
    private long gradientsX;
    private long gradientsY;
    private long proxesP;
    private long proxesQ;
  }

  /** Counts afresh, or together with another run. */
  CountedOracle(MinimaxOracle oracle, @Nullable CountedOracle shared) {
    tally = shared == null ? new Tally() : shared.tally;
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
    tally.values++;
    return slice.value(y);
  }

  /** Writes ∇ₓf at a slice's x. */
  public void gradientX(Slice slice, double[] y, double[] out) {
    tally.gradientsX++;
    slice.gradientX(y, out);
  }

  /** Writes ∇ᵧf at a slice's x. */
  public void gradientY(Slice slice, double[] y, double[] out) {
    tally.gradientsY++;
    slice.gradientY(y, out);
  }

  /** Replaces a point by the prox of p at it. */
  public void proxP(double[] point, double step) {
    tally.proxesP++;
    p.prox(point, Math.max(step, Double.MIN_VALUE), point);
  }

  /** Replaces a point by the prox of q at it. */
  public void proxQ(double[] point, double step) {
    tally.proxesQ++;
    q.prox(point, step, point);
  }

  /** Counts a prox of p that was taken in another way, such as within a trust ball. */
  public void countProxP() {
    tally.proxesP++;
  }

  /** Counts both gradients and both proxes, taken through the structure of f, p and q. */
  public void countPrimalDualStep() {
    tally.gradientsX++;
    tally.gradientsY++;
    tally.proxesP++;
    tally.proxesQ++;
  }

  /** Counts a maximisation over y. */
  public void countInnerSolve() {
    tally.innerSolves++;
  }

  /** Takes over the counts of a nested run whose x is this one's y. */
  public void takeInner(CountedOracle nested) {
    tally.values += nested.tally.values;
    tally.gradientsY += nested.tally.gradientsX;
    tally.proxesQ += nested.tally.proxesP;
    nested.tally.values = 0;
    nested.tally.gradientsX = 0;
    nested.tally.proxesP = 0;
  }

  /** Counts a prox of q that was taken in another way. */
  public void countProxQ() {
    tally.proxesQ++;
  }

  /** Returns the gradients in y so far. */
  public long gradientsY() {
    return tally.gradientsY;
  }

  /** Counts one pass over the rows of an inner problem. */
  void countRowPass() {
    tally.values++;
    tally.gradientsY++;
    tally.proxesQ++;
  }

  void countInnerStep() {
    tally.innerSteps++;
  }

  Counts counts(long iterations) {
    return new Counts(
        iterations,
        tally.innerSolves,
        tally.innerSteps,
        tally.values,
        tally.gradientsX,
        tally.gradientsY,
        tally.proxesP,
        tally.proxesQ);
  }
}
