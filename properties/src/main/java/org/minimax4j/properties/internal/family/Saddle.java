package org.minimax4j.properties.internal.family;

import static org.minimax4j.solver.internal.Vectors.dot;

import java.util.Arrays;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.properties.internal.numeric.BoxedL1;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.LipschitzBound;

/**
 * {@code f = s(x) + b<x, y> - Σ μᵢyᵢ²/2} and {@code q = w||y||₁} on {@code [-1, 1]ⁿ}: θ = 1/2, with
 * a nonzero q.
 *
 * <p>Each coordinate is a strongly concave scalar problem, so {@code yᵢ* = clamp(soft(bxᵢ, w)/μᵢ)}.
 * Strong concavity gives {@code gap <= dist²/(2 min μ)}, which is (6) everywhere with {@code C =
 * √(2 min μ)}. F* is s plus the conjugate of a strongly convex function at bx, whose gradient is
 * y*. The Hessian of f has the blocks {@code [[a, b], [b, -μᵢ]]}, of norm {@code |a - μᵢ|/2 +
 * hypot((a + μᵢ)/2, b)}.
 */
public final class Saddle implements Family {
  private final OuterTerms outer;
  private final double coupling;
  private final double[] concavity;
  private final BoxedL1 q;

  /** Takes s and p, then b, μ and w. */
  public Saddle(OuterTerms outer, double coupling, double[] concavity, double weight) {
    this.outer = outer;
    this.coupling = coupling;
    this.concavity = concavity.clone();
    q = new BoxedL1(concavity.length, weight, -1, 1);
  }

  @Override
  public BoxedL1 p() {
    return outer.p;
  }

  @Override
  public BoxedL1 q() {
    return q;
  }

  @Override
  public double value(double[] x, double[] y) {
    return outer.value(x) + coupling * dot(x, y) - dot(y, scaled(y)) / 2;
  }

  @Override
  public double[] gradientX(double[] x, double[] y) {
    return Points.plus(outer.gradient(x), coupling, y);
  }

  @Override
  public double[] gradientY(double[] x, double[] y) {
    return Points.minus(Points.times(coupling, x), scaled(y));
  }

  @Override
  public double[] maximizer(double[] x) {
    double[] y = new double[x.length];
    Arrays.setAll(y, i -> q.clamp(BoxedL1.soft(coupling * x[i], q.weight()) / concavity[i]));
    return y;
  }

  @Override
  public double[] maximumGradient(double[] x) {
    return Points.plus(outer.gradient(x), coupling, maximizer(x));
  }

  @Override
  public Inner inner() {
    double least = Arrays.stream(concavity).min().orElseThrow();
    double most = Arrays.stream(concavity).max().orElseThrow();
    return new Inner(most, Math.sqrt(2 * least), 0.5, Double.POSITIVE_INFINITY);
  }

  @Override
  public LipschitzBound lipschitz() {
    return LipschitzBound.of(outer.lipschitz() + Math.abs(coupling) * Math.sqrt(concavity.length));
  }

  @Override
  public LipschitzBound smoothness() {
    double a = outer.curvature;
    return LipschitzBound.of(
        Arrays.stream(concavity)
            .map(mu -> Math.abs(a - mu) / 2 + Math.hypot((a + mu) / 2, coupling))
            .max()
            .orElseThrow());
  }

  @Override
  public Minimax declare(Minimax players, Expression x, Expression y) {
    Minimax coupled =
        Declarations.plus(outer.declare(players, x), coupling, Declarations.total(x.times(y)));
    return Declarations.linear(coupled, Points.times(-0.5, concavity), y.pow(2));
  }

  private double[] scaled(double[] y) {
    double[] product = new double[y.length];
    Arrays.setAll(product, i -> concavity[i] * y[i]);
    return product;
  }
}
