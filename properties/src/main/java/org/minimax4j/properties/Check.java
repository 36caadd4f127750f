package org.minimax4j.properties;

import org.minimax4j.properties.internal.numeric.Margin;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/**
 * One comparison {@code left <= right + allowance}. A law that is simply true or false compares 0
 * or 1 with 0.
 *
 * @param law the law
 * @param iteration the solver's iteration, or -1 if there is none
 * @param left the side that should be smaller
 * @param right the bound
 * @param allowance what rounding may add to the left side
 * @param context what the case was doing, or empty
 */
public record Check(
    Law law, long iteration, double left, double right, double allowance, String context) {
  /** Checks that the law and the context are not null. */
  public Check {
    Require.present("law", law);
    Require.present("context", context);
  }

  /** Returns {@code right + allowance - left}: negative or NaN if the law is broken. */
  public double margin() {
    return Margin.of(left, right, allowance);
  }

  /** Returns whether the law held. */
  public boolean holds() {
    return margin() >= 0;
  }

  @Override
  public String toString() {
    boolean trueOrFalse = right == 0 && allowance == 0 && (left == 0 || left == 1);
    return law
        + (holds() ? " holds" : " fails")
        + (iteration < 0 ? "" : " at iteration " + iteration)
        + (trueOrFalse
            ? ""
            : Text.format(
                ": %s %s %s + %.1e (margin %.2e)",
                Text.number(left), holds() ? "<=" : ">", Text.number(right), allowance, margin()))
        + (context.isEmpty() ? "" : "; " + context);
  }
}
