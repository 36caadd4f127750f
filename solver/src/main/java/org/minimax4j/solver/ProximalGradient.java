package org.minimax4j.solver;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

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
    return driver.solve(oracle, x, y, Descent::new);
  }

  /** The state of one run, which is also the problem (11) that it solves. */
  private final class Descent implements Method, Composite {
    private final Run run;
    private final Slice slice;
    private final Backtracking search;

    Descent(Run run) {
      this.run = run;
      slice = run.oracle.newSlice();
      search = new Backtracking(run, this, run.x, maxStep, shrink);
    }

    @Override
    public void start() {
      run.begin();
      search.restart();
    }

    @Override
    public @Nullable Stop step() {
      boolean isShort = search.step(stepTolerance);
      run.accept(search.point, run.y, search.value(), search.stepSize());
      boolean promising = stepTolerance == 0 && search.length() <= tolerance * search.stepSize();
      if (!isShort && !promising) {
        return null;
      }
      if (isStationary()) {
        return Stop.stationary(run.stationarity, tolerance);
      }
      return isShort ? stalled() : null;
    }

    private Stop stalled() {
      return new Stop(
          Status.STALLED,
          Text.format(
              "the step shrank to %.2e while the residual is %.2e; lower stepTolerance, raise"
                  + " maxStep or tolerance, or check the gradient",
              search.length(), run.stationarity));
    }

    private boolean isStationary() {
      run.inner.moveTo(run.x);
      run.stationarity = run.inner.residualX(run.y, tolerance);
      return run.stationarity <= tolerance;
    }

    @Override
    public Stop atLimit() {
      return isStationary()
          ? Stop.stationary(run.stationarity, tolerance)
          : Stop.outOfIterations(run.stationarity);
    }

    @Override
    public double allowedGap() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double smooth(double[] z) {
      run.values++;
      slice.moveTo(z);
      return slice.value(run.y);
    }

    @Override
    public double convex(double[] z) {
      return run.p.value(z);
    }

    /** Backtracking asks for a gradient only where it has just asked for the value. */
    @Override
    public void gradient(double[] z, double[] out) {
      run.gradientsX++;
      slice.gradientX(run.y, out);
    }

    @Override
    public void prox(double[] z, double step) {
      run.proxP(z, step);
    }

    @Override
    public void tried(double[] z, double h, double step, boolean accepted) {
      run.report(Step.Kind.TRIAL, z, run.y, h, step, accepted);
    }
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
