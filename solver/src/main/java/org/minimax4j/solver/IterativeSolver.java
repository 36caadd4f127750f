package org.minimax4j.solver;

import java.util.function.Supplier;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.stopping.PairTermination;

/**
 * Runs a method of your own as the library runs its own: within the limits, counted, watched by
 * listeners, and with its answer audited.
 *
 * <pre>{@code
 * MinimaxSolver solver = IterativeSolver.builder(OptimisticGda::new).iterations(500).build();
 * }</pre>
 *
 * <p>The solver measures both players' residuals after each of the first iterations, and then after
 * every twentieth part of the iterations so far, without counting those calls. It stops when both
 * are within the tolerance, and an attempt to find a lower Ψ nearby has failed.
 */
public final class IterativeSolver implements MinimaxSolver {
  private final Driver driver;
  private final Supplier<? extends IterativeMethod> methods;
  private final double tolerance;

  private IterativeSolver(Builder builder) {
    driver = builder.driver();
    methods = builder.methods;
    tolerance = builder.tolerance;
  }

  /** Returns a builder, given what makes a new method for each solve. */
  public static Builder builder(Supplier<? extends IterativeMethod> methods) {
    return new Builder(Require.present("methods", methods));
  }

  @Override
  public Result solve(MinimaxOracle oracle, double[] x, double[] y) {
    return driver.solve(
        oracle,
        x,
        y,
        run ->
            new Algorithm(
                Require.present("the supplied method", methods.get()),
                PairTermination.periodic(run, tolerance)));
  }

  /** Collects the tolerance, limits and listeners. */
  public static final class Builder extends SolverBuilder<Builder> {
    private final Supplier<? extends IterativeMethod> methods;
    private double tolerance = 1e-6;

    private Builder(Supplier<? extends IterativeMethod> methods) {
      this.methods = methods;
    }

    /** Sets the largest residual of either player that counts as stationary. Default: 1e-6. */
    public Builder tolerance(double tolerance) {
      this.tolerance = Require.positive("tolerance", tolerance);
      return this;
    }

    @Override
    public IterativeSolver build() {
      return new IterativeSolver(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
