package org.minimax4j.properties.internal.family;

import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;

/** A family's inner problem at one x as problem (11), {@code min_z -f(x, z) + q(z)}, with no y. */
public final class InnerMinimization implements MinimaxOracle, Formula {
  private final Family family;
  private final double[] at;

  /** Fixes x. */
  public InnerMinimization(Family family, double[] x) {
    this.family = family;
    at = x.clone();
  }

  @Override
  public Proximable p() {
    return family.q();
  }

  @Override
  public Proximable q() {
    return Proximable.zero(0);
  }

  @Override
  public Slice newSlice() {
    return slice();
  }

  @Override
  public double value(double[] z, double[] none) {
    return -family.value(at, z);
  }

  @Override
  public double[] gradientX(double[] z, double[] none) {
    return Points.times(-1, family.gradientY(at, z));
  }

  @Override
  public double[] gradientY(double[] z, double[] none) {
    return new double[0];
  }
}
