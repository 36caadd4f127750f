package org.minimax4j.solver;

import java.util.function.Function;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.method.descentascent.DescentAscent;
import org.minimax4j.solver.internal.stopping.PairTermination;

/**
 * Three well-known descent-ascent methods with fixed step sizes, for comparisons and as targets of
 * counterexample search. Every step goes through the prox of p or q.
 *
 * <p>They look for a pair at which both players are stationary, which need not minimise Ψ. Such a
 * pair is {@code STATIONARY} only if the audit finds no clearly better y, and {@code STALLED}
 * otherwise. They use no values of f, so the one that each iteration reports is not counted.
 */
public final class Baseline implements MinimaxSolver {
  private final Driver driver;
  private final Function<Run, DescentAscent.Update> update;
  private final double stepX;
  private final double stepY;
  private final double tolerance;

  private Baseline(Builder builder) {
    driver = builder.driver();
    update = builder.update;
    stepX = builder.stepX;
    stepY = builder.stepY;
    tolerance = builder.tolerance;
  }

  /**
   * Two-timescale gradient descent-ascent: both players step at once from the current pair, usually
   * with {@code stepX} well below {@code stepY}.
   */
  public static Builder twoTimescale(double stepX, double stepY) {
    return new Builder(stepX, stepY, run -> DescentAscent::simultaneous);
  }

  /** Extragradient: both players step from the current pair with the gradients one step ahead. */
  public static Builder extragradient(double stepX, double stepY) {
    return new Builder(stepX, stepY, run -> DescentAscent::extragradient);
  }

  /**
   * Doubly smoothed gradient descent-ascent (Zheng, Zhu, So, Blanchet and Li, 2023). The players
   * step in turn, each pulled toward an anchor that trails it.
   *
   * @param stepX their c
   * @param stepY their α
   * @param pullX r₁, the weight of {@code ||x - anchor||²/2}; 0 or more
   * @param pullY r₂, the same for y
   * @param rateX β, the share of its distance to x that the anchor covers per iteration, in (0, 1]
   * @param rateY μ, the same for y
   */
  public static Builder doublySmoothed(
      double stepX, double stepY, double pullX, double pullY, double rateX, double rateY) {
    Require.nonnegative("pullX", pullX);
    Require.nonnegative("pullY", pullY);
    requireRate("rateX", rateX);
    requireRate("rateY", rateY);
    return new Builder(
        stepX,
        stepY,
        run -> {
          DescentAscent.Anchor anchorX = new DescentAscent.Anchor(run.x, pullX, rateX);
          DescentAscent.Anchor anchorY = new DescentAscent.Anchor(run.y, pullY, rateY);
          return method -> method.smoothed(anchorX, anchorY);
        });
  }

  private static void requireRate(String name, double rate) {
    if (!(rate > 0 && rate <= 1)) {
      throw Require.refuse(name, rate, "a number above 0 and at most 1");
    }
  }

  @Override
  public Result solve(MinimaxOracle oracle, double[] x, double[] y) {
    return driver.solve(
        oracle,
        x,
        y,
        run -> {
          DescentAscent method = new DescentAscent(run, update.apply(run), stepX, stepY);
          return new Algorithm(
              method, new PairTermination(run, tolerance, () -> method.speed() <= tolerance));
        });
  }

  /** Collects a baseline's tolerance, limits and listeners. */
  public static final class Builder extends SolverBuilder<Builder> {
    private final Function<Run, DescentAscent.Update> update;
    private final double stepX;
    private final double stepY;
    private double tolerance = 1e-6;

    private Builder(double stepX, double stepY, Function<Run, DescentAscent.Update> update) {
      this.stepX = Require.positive("stepX", stepX);
      this.stepY = Require.positive("stepY", stepY);
      this.update = update;
    }

    /** Sets the largest residual of either player that counts as stationary. Default: 1e-6. */
    public Builder tolerance(double tolerance) {
      this.tolerance = Require.positive("tolerance", tolerance);
      return this;
    }

    @Override
    public Baseline build() {
      return new Baseline(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
