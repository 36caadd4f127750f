package org.minimax4j.solver;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.descent.StationarityTest;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.MultiStart;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.method.bundle.BundleMethod;
import org.minimax4j.solver.internal.method.multipliers.MethodOfMultipliers;
import org.minimax4j.solver.internal.method.pdhg.Pdhg;
import org.minimax4j.solver.internal.method.responses.ResponseMethod;
import org.minimax4j.solver.internal.method.staged.LiftedEngine;
import org.minimax4j.solver.internal.method.staged.Relay;
import org.minimax4j.solver.internal.method.staged.Restarts;
import org.minimax4j.solver.internal.metric.Partition;
import org.minimax4j.solver.internal.structure.ConvexityOracle;
import org.minimax4j.solver.internal.structure.RemoteMultipliers;

/**
 * The default solver. It needs no constants, bounds or scaling, and picks its method from what the
 * oracle can prove of the problem:
 *
 * <ul>
 *   <li>restarted Halpern PDHG, if f is bilinear, not strongly concave, and the problem is large;
 *   <li>the proximal method of multipliers, if F is otherwise concave in y but not strongly so;
 *   <li>limited-memory BFGS on best responses, if a nonconcave inner problem splits into many rows;
 *   <li>the method of {@link ProximalBundle} for the rest, hand-written oracles included.
 * </ul>
 *
 * <p>Where F is concave in y, the result's y is the equilibrium or the multiplier, and not only a
 * best response. {@link Result#method()} names the choice.
 */
public final class AutoSolver implements MinimaxSolver {
  private static final String PDHG = "restarted Halpern PDHG";
  private static final String MULTIPLIERS = "proximal method of multipliers";
  private static final String BUNDLE = "proximal bundle method";
  private static final String RESPONSES = "limited-memory BFGS on each row's best response";
  private static final String QUASI_NEWTON = "proximal quasi-Newton method";

  /** Above this, a dense step on one block of x costs more than many steps of PDHG. */
  private static final int MOST_DENSE_BLOCK = 24;

  /** Up to this size of its matrix, two more digits cost PDHG a few milliseconds. */
  private static final int MOST_CHEAP_ENTRIES = 20_000;

  private final Driver driver;
  private final int starts;
  private final boolean startsGiven;
  private final long seed;
  private final double tolerance;

  /** See {@link Reducible.Lifted}. */
  private final Supplier<Optional<MinimaxOracle>> ownPart;

  private AutoSolver(Builder builder) {
    this(builder.driver(), builder.starts, builder.seed, builder.tolerance, Optional::empty);
  }

  AutoSolver(
      Driver driver,
      int starts,
      long seed,
      double tolerance,
      Supplier<Optional<MinimaxOracle>> ownPart) {
    this.driver = driver;
    this.starts = Math.max(1, starts);
    startsGiven = starts > 0;
    this.seed = seed;
    this.tolerance = tolerance;
    this.ownPart = ownPart;
  }

  /** Returns a builder with the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public Result solve(MinimaxOracle oracle, double[] x, double[] y) {
    if (oracle instanceof Reducible) {
      return solveLifted(plan(), oracle, x, y, this::solveLifted);
    }
    return starts == 1
        ? driver.solve(oracle, x, y, this::algorithm)
        : multiStart().solve(oracle, x, y);
  }

  private Algorithm algorithm(Run run) {
    return Relay.of(run, () -> choose(run), stop -> afterStall(run, stop));
  }

  MultiStart multiStart() {
    return new MultiStart(driver, this::algorithm, starts, seed);
  }

  Api.Plan plan() {
    return new Api.Plan(driver, starts, seed, tolerance);
  }

  /** Solves from a start that nobody chose, and from more if they are cheap. */
  Result explore(MinimaxOracle oracle, double[] x, double[] y, ToDoubleFunction<Result> work) {
    if (startsGiven) {
      return solve(oracle, x, y);
    }
    return new Restarts(
            driver,
            tolerance,
            (own, from) -> new AutoSolver(own, 1, seed, tolerance, ownPart).solve(oracle, from, y))
        .solve(oracle.p(), x, seed, work);
  }

  static Result solveLifted(
      Api.Plan plan,
      MinimaxOracle oracle,
      double[] x,
      double[] y,
      BiFunction<Driver, Reducible.Lifted, Result> method) {
    return LiftedEngine.solve(
        plan.driver(), plan.starts(), plan.tolerance(), oracle, x, y, method::apply);
  }

  private Result solveLifted(Driver shared, Reducible.Lifted lifted) {
    return new AutoSolver(shared, starts, seed, lifted.tolerance(), lifted.ownPart())
        .solve(lifted.oracle(), lifted.x(), lifted.y());
  }

  private Algorithm choose(Run run) {
    MinimaxOracle oracle = run.oracle.uncounted();
    boolean inner = run.y.length > 0 || RemoteMultipliers.in(oracle);
    if (inner && oracle instanceof ConvexityOracle known) {
      boolean large =
          run.x.length > StationarityTest.MOST_DENSE
              || new Partition(run.p, () -> {}).largestBlock() > MOST_DENSE_BLOCK;
      boolean smooth = !known.isAffineInY() && known.isStronglyConcaveInY();
      if (large && !smooth && Pdhg.accepts(oracle)) {
        run.named(PDHG);
        boolean cheap = (long) run.x.length * run.y.length <= MOST_CHEAP_ENTRIES;
        return Pdhg.algorithm(run, cheap ? tolerance / 100 : tolerance);
      }
      Optional<MinimaxOracle> own = known.isAffineInY() ? Optional.empty() : ownPart.get();
      if (own.orElse(null) instanceof ConvexityOracle part
          && (!part.isConcaveInY() || part.isStronglyConcaveInY())) {
        run.named(MULTIPLIERS + ", around the " + BUNDLE);
        return MethodOfMultipliers.beside(own.get(), run, tolerance);
      }
      if (known.isAffineInY() || (known.isConcaveInY() && !smooth)) {
        run.named(MULTIPLIERS);
        return MethodOfMultipliers.algorithm(run, tolerance, known.isAffineInY());
      }
    }
    if (ResponseMethod.accepts(run)) {
      run.named(RESPONSES);
      return ResponseMethod.algorithm(
          run, tolerance, seed, () -> BundleMethod.algorithm(run, tolerance));
    }
    run.named(run.y.length == 0 ? QUASI_NEWTON : BUNDLE);
    return BundleMethod.algorithm(run, tolerance);
  }

  /** PDHG cannot see past nearly collinear data, and the quasi-Newton metric can. */
  private Optional<Algorithm> afterStall(Run run, Stop stop) {
    if (stop.status() != Status.STALLED
        || !run.method().equals(PDHG)
        || !(run.oracle.uncounted() instanceof ConvexityOracle known)) {
      return Optional.empty();
    }
    run.named(PDHG + ", then the " + MULTIPLIERS);
    return Optional.of(MethodOfMultipliers.algorithm(run, tolerance, known.isAffineInY()));
  }

  /** Collects the settings of the default solver. */
  public static final class Builder extends SolverBuilder<Builder> {
    private int starts;
    private long seed;
    private double tolerance = 1e-6;

    private Builder() {}

    /**
     * Sets the number of starts: the given one, and random feasible ones. They run on all cores,
     * and the lowest Ψ wins, whatever the number of threads.
     *
     * <p>The default is 1 if there is a start to go from. A nonconvex problem of the DSL that
     * declares none gets up to 24, as many as a fixed budget of work allows.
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
    public AutoSolver build() {
      return new AutoSolver(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
