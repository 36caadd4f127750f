package org.minimax4j.solver;

import java.util.Optional;
import java.util.function.Function;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.MultiStart;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.method.bundle.BundleMethod;

/**
 * A variable-metric proximal bundle method, which needs no constants and converges at the kinks of
 * Ψ.
 *
 * <p>It is this library's extension of Algorithm 2; the paper's theorems do not cover it. It keeps
 * a bounded set of inner maximisers y_j as witnesses, steps on the largest of their linear models,
 * and learns the curvature of Ψ as it goes. It stops when no step in the curvature measured at x
 * can lower Ψ by more than the tolerance. That makes x a stationary point of Ψ if the inner maxima
 * are global, which {@link Result#enclosure()} tells.
 *
 * <p>A DSL problem whose atoms or constraints need multipliers is passed on to {@link AutoSolver}.
 */
public final class ProximalBundle implements MinimaxSolver {
  private final Driver driver;
  private final int starts;
  private final long seed;
  private final double tolerance;

  private ProximalBundle(Builder builder) {
    driver = builder.driver();
    starts = builder.starts;
    seed = builder.seed;
    tolerance = builder.tolerance;
  }

  /** Returns a builder with the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public Result solve(MinimaxOracle oracle, double[] x, double[] y) {
    if (oracle instanceof Reducible) {
      return new AutoSolver(driver, starts, seed, tolerance, Optional::empty).solve(oracle, x, y);
    }
    Function<Run, Algorithm> method = run -> BundleMethod.algorithm(run, tolerance);
    return starts == 1
        ? driver.solve(oracle, x, y, method)
        : new MultiStart(driver, method, starts, seed).solve(oracle, x, y);
  }

  /** Collects the settings of the bundle method. */
  public static final class Builder extends SolverBuilder<Builder> {
    private int starts = 1;
    private long seed;
    private double tolerance = 1e-6;

    private Builder() {}

    /**
     * Sets the number of starts: the given one, and random feasible ones. They run on all cores,
     * and the lowest Ψ wins, whatever the number of threads. The default is 1.
     */
    public Builder starts(int starts) {
      this.starts = Require.atLeast("starts", starts, 1);
      return this;
    }

    /** Sets the seed of the random starts. The default is 0. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the fall of Ψ that may be left, relative to its size. The default is 1e-6. */
    public Builder tolerance(double tolerance) {
      this.tolerance = Require.fraction("tolerance", tolerance);
      return this;
    }

    @Override
    public ProximalBundle build() {
      return new ProximalBundle(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
