package org.minimax4j.solver;

import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/**
 * An upper bound on a Lipschitz constant.
 *
 * @param value the bound, or +∞ if none is known
 * @param reason what makes the bound infinite; empty if it is finite
 */
public record LipschitzBound(double value, String reason) {
  /** Checks that the value is not negative or NaN. */
  public LipschitzBound {
    if (!(value >= 0)) {
      throw Require.refuse("value", value, "a bound that is 0 or more");
    }
    Require.present("reason", reason);
  }

  /** Returns a finite bound. */
  public static LipschitzBound of(double value) {
    return new LipschitzBound(Require.nonnegative("value", value), "");
  }

  /** Returns the absence of a bound. */
  public static LipschitzBound infinite(String reason) {
    return new LipschitzBound(Double.POSITIVE_INFINITY, reason);
  }

  /** Returns whether a bound is known. */
  public boolean isFinite() {
    return Double.isFinite(value);
  }

  @Override
  public String toString() {
    return isFinite() ? Text.number(value) : "infinite: " + reason;
  }
}
