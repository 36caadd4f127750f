package org.minimax4j.solver;

import java.util.OptionalDouble;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.method.inexact.InexactMethod;
import org.minimax4j.solver.internal.method.inexact.InexactTermination;

/**
 * Algorithm 2: the inexact proximal gradient method, as printed.
 *
 * <p>It has no stopping test, so it takes all its iterations. The result is {@code STATIONARY} if
 * the residual measured at the end is at most ε and the audit finds y within (32) of the best.
 * Theorem 4 holds only if the constants are true for the problem; they default to those of the
 * paper's Section 5.
 */
public final class InexactProximalGradient implements MinimaxSolver {
  private final Driver driver;
  private final OuterBounds.Parameters parameters;
  private final OptionalDouble lipschitz;
  private final OptionalDouble smoothness;

  private InexactProximalGradient(Builder b) {
    driver = b.driver();
    parameters =
        new OuterBounds.Parameters(
            b.constant, b.theta, b.gamma, b.sigma, b.epsilon, b.maxStep, b.shrink);
    lipschitz = b.lipschitz;
    smoothness = b.smoothness;
  }

  /** Returns a builder with the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the constants and bounds of Theorems 1, 4 and 5, given both Lipschitz constants. */
  public OuterBounds bounds() {
    if (lipschitz.isEmpty() || smoothness.isEmpty()) {
      throw new IllegalStateException(
          "lipschitz or smoothness is not set; set both on the builder, or call bounds(oracle)");
    }
    return new OuterBounds(lipschitz.getAsDouble(), smoothness.getAsDouble(), parameters);
  }

  /** As {@link #bounds()}, taking any Lipschitz constant that was not set from the oracle. */
  public OuterBounds bounds(MinimaxOracle oracle) {
    Require.present("oracle", oracle);
    return new OuterBounds(
        lipschitz.orElseGet(() -> derived("lipschitz", oracle.lipschitz())),
        smoothness.orElseGet(() -> derived("smoothness", oracle.smoothness())),
        parameters);
  }

  private static double derived(String name, LipschitzBound bound) {
    if (!bound.isFinite()) {
      throw new IllegalArgumentException(
          Text.format(
              "%s is not set, and the problem's own bound is %s; call %s(...) on the builder, or"
                  + " use ProximalBundle",
              name, bound, name));
    }
    // Any positive number bounds a constant of 0, and the formulas divide by it.
    return bound.value() > 0 ? bound.value() : 1;
  }

  @Override
  public Result solve(MinimaxOracle oracle, double[] x, double[] y) {
    Reducible.requireSmooth(oracle, "Algorithm 2");
    OuterBounds bounds = bounds(oracle);
    return driver.solve(
        oracle,
        x,
        y,
        run ->
            new Algorithm(
                new InexactMethod(run, bounds, parameters.maxStep(), parameters.shrink()),
                new InexactTermination(run, bounds, parameters.epsilon())));
  }

  /** Collects the parameters of Algorithm 2. */
  public static final class Builder extends SolverBuilder<Builder> {
    private OptionalDouble lipschitz = OptionalDouble.empty();
    private OptionalDouble smoothness = OptionalDouble.empty();
    private double constant = 0.2;
    private double theta = 0.5;
    private double gamma = 0.01;
    private double sigma = 0.1;
    private double epsilon = 0.01;
    private double maxStep = 1;
    private double shrink = 0.95;

    private Builder() {}

    /** Sets L_f. The default is {@link MinimaxOracle#lipschitz()}. */
    public Builder lipschitz(double lipschitz) {
      this.lipschitz = OptionalDouble.of(Require.positive("lipschitz", lipschitz));
      return this;
    }

    /** Sets L_∇f. The default is {@link MinimaxOracle#smoothness()}. */
    public Builder smoothness(double smoothness) {
      this.smoothness = OptionalDouble.of(Require.positive("smoothness", smoothness));
      return this;
    }

    /** Sets C and θ of the KL inequality (6). The defaults are 0.2 and 0.5. */
    public Builder kl(double constant, double theta) {
      this.constant = Require.positive("constant", constant);
      this.theta = Require.exponent(theta);
      return this;
    }

    /** Sets γ and σ of the level set (7). The defaults are 0.01 and 0.1. */
    public Builder levelSet(double gamma, double sigma) {
      this.gamma = Require.positive("gamma", gamma);
      this.sigma = Require.positive("sigma", sigma);
      return this;
    }

    /** Sets ε, the residual to aim for. The default is 0.01. */
    public Builder epsilon(double epsilon) {
      this.epsilon = Require.positive("epsilon", epsilon);
      return this;
    }

    /** Sets λ̄ of the inner solver. The default is 1. */
    public Builder maxStep(double maxStep) {
      this.maxStep = Require.positive("maxStep", maxStep);
      return this;
    }

    /** Sets ρ of the inner solver. The default is 0.95. */
    public Builder shrink(double shrink) {
      this.shrink = Require.fraction("shrink", shrink);
      return this;
    }

    @Override
    public InexactProximalGradient build() {
      return new InexactProximalGradient(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
