package org.minimax4j.properties.internal.family;

import java.util.Arrays;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Terms;

/**
 * A nonconcave ridge, {@code g(d) = κ Σ (1 - cos dᵢ)} on {@code Y = [-2, 4.5]ⁿ}, where the face
 * {@code yᵢ = 4.5} holds local maxima that are not global: the KL inequality is only local.
 *
 * <p>With {@code |b| <= 1/2}, d stays in [-2.5, 5]. So a gap of at most {@code δ = κ/2} forces
 * {@code |dᵢ| <= π/3}, inside Y. There {@code sin² = (1 - cos)(1 + cos) >= 3(1 - cos)/2}, which is
 * (6) with θ = 1/2 and {@code C = √(3κ/2)}. L is κ.
 */
public final class Ripple extends Ridge {
  private final double height;

  /** Takes s and p, then b in [-1/2, 1/2] and κ. */
  public Ripple(OuterTerms outer, double coupling, double height) {
    super(outer, coupling, -2, 4.5);
    this.height = height;
  }

  @Override
  double drop(double[] d) {
    return 2 * height * Arrays.stream(d).map(e -> Math.pow(Math.sin(e / 2), 2)).sum();
  }

  @Override
  Minimax declareDrop(Minimax declared, Expression d) {
    return declared.plus(height, Declarations.total(Terms.cos(d).minus(1)));
  }

  @Override
  double[] slope(double[] d) {
    return Arrays.stream(d).map(e -> height * Math.sin(e)).toArray();
  }

  @Override
  double greatestSlope() {
    return height * Math.sqrt(p().dimension());
  }

  @Override
  public Inner inner() {
    return new Inner(height, Math.sqrt(1.5 * height), 0.5, height / 2);
  }
}
