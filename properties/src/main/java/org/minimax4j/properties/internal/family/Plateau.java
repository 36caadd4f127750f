package org.minimax4j.properties.internal.family;

import static org.minimax4j.solver.internal.Vectors.norm;

import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Terms;
import org.minimax4j.properties.internal.numeric.Points;

/**
 * A ridge with a flat top, {@code g(d) = κ||d||^r / r} for r above 2, on {@code Y = [-1, 1]ⁿ}: θ is
 * above 1/2.
 *
 * <p>{@code ||∇g|| = κ||d||^(r-1) = C g^θ} with {@code θ = 1 - 1/r} and {@code C = κ^(1/r) r^θ}, so
 * (6) is an equality. As {@code |b| <= 1}, the gradient never points out of Y and the box does not
 * shorten it. With {@code ||d|| <= D = (1 + |b|)√n}, {@code L = κ(r - 1)D^(r-2)}.
 */
public final class Plateau extends Ridge {
  private final double height;
  private final double power;
  private final double reach;

  /** Takes s and p, then b in [-1, 1], κ and r. */
  public Plateau(OuterTerms outer, double coupling, double height, double power) {
    super(outer, coupling, -1, 1);
    this.height = height;
    this.power = power;
    reach = (1 + Math.abs(coupling)) * Math.sqrt(outer.p.dimension());
  }

  @Override
  double drop(double[] d) {
    return height * Math.pow(norm(d), power) / power;
  }

  @Override
  Minimax declareDrop(Minimax declared, Expression d) {
    return declared.minus(height / power, Terms.squaredNorm(d).pow(power / 2));
  }

  @Override
  double[] slope(double[] d) {
    return Points.times(height * Math.pow(norm(d), power - 2), d);
  }

  @Override
  double greatestSlope() {
    return height * Math.pow(reach, power - 1);
  }

  @Override
  public Inner inner() {
    double theta = 1 - 1 / power;
    return new Inner(
        height * (power - 1) * Math.pow(reach, power - 2),
        Math.pow(height, 1 / power) * Math.pow(power, theta),
        theta,
        Double.POSITIVE_INFINITY);
  }
}
