package org.minimax4j.solver;

import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.method.gradient.ProximalGradientMethod;
import org.minimax4j.solver.internal.method.gradient.ShortStepTermination;

/**
 * Algorithm 1: the proximal gradient method with backtracking, for problems with no y.
 *
 * <p>It stops when the measured residual is within {@link Builder#tolerance}. Given a {@link
 * Builder#stepTolerance} τ, it stops as printed, at the first step of length τ or less, and the
 * residual then only decides between {@code STATIONARY} and {@code STALLED}.
 */
public final class ProximalGradient implements MinimaxSolver {
  private final Driver driver;
  private final double maxStep;
  private final double shrink;
  private final double tolerance;
  private final double stepTolerance;

  private ProximalGradient(Builder builder) {
    driver = builder.driver();
    maxStep = builder.maxStep;
    shrink = builder.shrink;
    tolerance = builder.tolerance;
    stepTolerance = builder.stepTolerance;
  }

  /** Returns a builder with the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns the bounds of Theorems 2 and 3 for this solver's λ̄ and ρ.
   *
   * @param smoothness L, the Lipschitz constant of ∇g
   * @param constant C of the KL inequality (12)
   * @param theta its exponent θ
   * @param level δ, the height above h* up to which (12) holds
   */
  public InnerBounds bounds(double smoothness, double constant, double theta, double level) {
    return new InnerBounds(
        Require.positive("smoothness", smoothness),
        maxStep,
        shrink,
        Require.positive("constant", constant),
        Require.exponent(theta),
        Magnitude.of(Require.positive("level", level)));
  }

  @Override
  public Result solve(MinimaxOracle oracle, double[] x, double[] y) {
    int dimension = Require.present("oracle", oracle).q().dimension();
    if (dimension != 0) {
      throw Require.refuse(
          "the dimension of y",
          dimension,
          "a problem with no maximize, or use ProximalBundle or InexactProximalGradient");
    }
    Reducible.requireSmooth(oracle, "Algorithm 1");
    return driver.solve(
        oracle,
        x,
        y,
        run -> {
          ProximalGradientMethod method =
              new ProximalGradientMethod(run, maxStep, shrink, stepTolerance);
          return new Algorithm(method, new ShortStepTermination(run, method, tolerance));
        });
  }

  /** Collects the parameters of Algorithm 1. */
  public static final class Builder extends SolverBuilder<Builder> {
    private double maxStep = 1;
    private double shrink = 0.5;
    private double tolerance = 1e-8;
    private double stepTolerance;

    private Builder() {}

    /** Sets λ̄, the first step size that each iteration tries. The default is 1. */
    public Builder maxStep(double maxStep) {
      this.maxStep = Require.positive("maxStep", maxStep);
      return this;
    }

    /** Sets ρ, the factor by which a rejected step size shrinks. The default is 0.5. */
    public Builder shrink(double shrink) {
      this.shrink = Require.fraction("shrink", shrink);
      return this;
    }

    /** Sets the largest residual that counts as stationary. The default is 1e-8. */
    public Builder tolerance(double tolerance) {
      this.tolerance = Require.positive("tolerance", tolerance);
      return this;
    }

    /** Sets τ, and makes the short step of line 10 the stopping test. */
    public Builder stepTolerance(double stepTolerance) {
      this.stepTolerance = Require.positive("stepTolerance", stepTolerance);
      return this;
    }

    @Override
    public ProximalGradient build() {
      return new ProximalGradient(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
