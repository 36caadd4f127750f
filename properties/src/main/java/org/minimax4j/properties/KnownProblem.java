package org.minimax4j.properties;

import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Require;

/**
 * A problem that meets Assumption 1 by construction, with its constants and its inner solution in
 * closed form. Get them from {@link Generators#knownProblems()}; docs/laws.md lists the families.
 * Immutable.
 */
public final class KnownProblem {
  private final Family family;
  private final Inputs inputs;

  KnownProblem(Family family, Inputs inputs) {
    this.family = family;
    this.inputs = inputs;
  }

  /** Returns the problem, whose oracle gives L_f and L_∇f. */
  public MinimaxOracle oracle() {
    return family;
  }

  /** Returns C of the KL inequality (6). */
  public double constant() {
    return family.inner().constant();
  }

  /** Returns θ of (6). */
  public double theta() {
    return family.inner().theta();
  }

  /** Returns δ: (6) holds at every x wherever {@code F*(x) - F(x, y) <= δ}. It may be +∞. */
  public double level() {
    return family.inner().level();
  }

  /** Returns the one point of Y*(x). */
  public double[] maximizer(double... x) {
    return family.maximizer(feasible(x));
  }

  /** Returns Ψ(x) of (5). */
  public double psi(double... x) {
    return family.psi(feasible(x));
  }

  /** Returns {@code dist(0, ∂Ψ(x))}. */
  public double stationarity(double... x) {
    return family.stationarity(feasible(x));
  }

  Family family() {
    return family;
  }

  private double[] feasible(double[] x) {
    if (!Double.isFinite(family.p().value(Require.length("x", x, family.p().dimension())))) {
      throw Require.refuse("x", Points.show(x), "a point of the domain of p");
    }
    return x;
  }

  @Override
  public String toString() {
    return family.getClass().getSimpleName() + "(" + inputs + ")";
  }
}
