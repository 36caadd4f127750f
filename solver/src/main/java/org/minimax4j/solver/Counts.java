package org.minimax4j.solver;

import org.minimax4j.solver.internal.Text;

/**
 * The work of a solve, summed over its starts. Measuring the final residual and auditing the result
 * are left out, unless the method needs them to decide when to stop. So is the attempt to refute a
 * small residual, for a method that stops on one.
 *
 * @param iterations outer iterations, rejected ones included
 * @param innerSolves maximisations over y
 * @param innerSteps accepted steps within them
 * @param values evaluations of f
 * @param gradientsX evaluations of ∇ₓf
 * @param gradientsY evaluations of ∇ᵧf
 * @param proxesP evaluations of the prox of p; a trust-ball step (21) counts as one
 * @param proxesQ evaluations of the prox of q
 */
public record Counts(
    long iterations,
    long innerSolves,
    long innerSteps,
    long values,
    long gradientsX,
    long gradientsY,
    long proxesP,
    long proxesQ) {

  /** Returns the evaluations of f and of its two gradients together. */
  public long oracleCalls() {
    return values + gradientsX + gradientsY;
  }

  @Override
  public String toString() {
    return Text.format(
        "%,d iterations, %,d inner solves, %,d inner steps, %,d values, %,d + %,d gradients,"
            + " %,d + %,d proxes",
        iterations, innerSolves, innerSteps, values, gradientsX, gradientsY, proxesP, proxesQ);
  }
}
