package org.minimax4j.solver;

import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Audit;
import org.minimax4j.solver.internal.driver.Sampler;

/**
 * Bounds on Ψ(x), the objective after the best response of y. This is how any solver's answer is
 * audited. Immutable.
 */
public final class Enclosure {
  /** A bound further below an actual value than this share of it is wrong, and proves nothing. */
  private static final double ROUNDING = 1e-12;

  private final double lowerBound;
  private final double upperBound;
  private final double[] y;
  private final InnerStructure structure;

  Enclosure(double lowerBound, double upperBound, double[] y, InnerStructure structure) {
    this.lowerBound = lowerBound;
    boolean consistent =
        Double.isFinite(upperBound) && upperBound >= lowerBound - ROUNDING * Math.abs(lowerBound);
    this.upperBound = consistent ? Math.max(upperBound, lowerBound) : Double.POSITIVE_INFINITY;
    this.y = y.clone();
    this.structure = structure;
  }

  /**
   * Maximises over y at a feasible {@code x}.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static Enclosure of(MinimaxOracle oracle, double[] x) {
    return Audit.enclose(oracle, x, Sampler.nearestZero(Require.present("oracle", oracle).q()));
  }

  /**
   * Returns the objective at x and {@link #y()}, which is at most Ψ(x) but for the rounding of that
   * one evaluation. It is +∞ if the inner problem is unbounded.
   */
  public double lowerBound() {
    return lowerBound;
  }

  /** Returns a number proven to be at least Ψ(x), or +∞ when nothing is proven. */
  public double upperBound() {
    return upperBound;
  }

  /** Returns whether the upper bound is finite. */
  public boolean isProven() {
    return Double.isFinite(upperBound);
  }

  /** Returns a copy of the best y found. */
  public double[] y() {
    return y.clone();
  }

  /** Returns what was known of the inner problem. */
  public InnerStructure structure() {
    return structure;
  }

  @Override
  public String toString() {
    if (!isProven() && structure == InnerStructure.NONE) {
      return Text.format(
          "at least %s; no upper bound is proven (%s)",
          Text.number(lowerBound), structure.description());
    }
    if (isProven()) {
      return Text.format(
          "%s + [0, %.1e], proven (%s)",
          Text.number(lowerBound), upperBound - lowerBound, structure.description());
    }
    return Text.format(
        "at least %s; the inner maximum is local, and no upper bound is proven (%s)",
        Text.number(lowerBound), structure.description());
  }
}
