package org.minimax4j.solver.internal.descent;

/**
 * A direction along which Ψ may fall although the metric's step does not show it.
 *
 * @param slope the first derivative of Ψ along it; 0 if either way may do
 * @param bend the second
 */
record Suspect(double[] direction, double slope, double bend) {}
