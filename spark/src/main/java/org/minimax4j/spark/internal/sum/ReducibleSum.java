package org.minimax4j.spark.internal.sum;

import java.lang.ref.WeakReference;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.reduce.CompiledModel;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Deadline;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.structure.DescribedOracle;

/**
 * The whole problem where it has kinks or lifted constraints. The shared problem reduces itself as
 * it would alone, and the sum is added to each form that it hands to the solver.
 */
final class ReducibleSum implements MinimaxOracle, DescribedOracle, Reducible {
  /** What the value as written may still take once the solve has stopped. */
  private static final long GRACE_NANOS = 250_000_000;

  private final CompiledModel shared;
  private final RemoteSum sum;
  private final SumOracle plain;

  ReducibleSum(RemoteSum sum) {
    shared = sum.model;
    this.sum = sum;
    plain = new SumOracle(shared.plain(), sum);
  }

  @Override
  public Outcome solve(double[] x, double[] y, double tolerance, Engine engine) {
    Adding adding = new Adding(engine);
    Outcome outcome;
    if (shared.oracle() instanceof Reducible reducible) {
      outcome = reducible.solve(x, y, tolerance, adding);
    } else {
      outcome = adding.solve(new Lifted(shared.plain(), Optional::empty, x, y, tolerance));
    }
    double value = adding.objective(outcome.x(), outcome.y());
    Enclosure known = outcome.enclosure();
    Enclosure enclosure =
        value > known.lowerBound()
            ? Api.ACCESS.enclosure(value, known.upperBound(), outcome.y(), known.structure())
            : known;
    return new Outcome(
        outcome.x(),
        outcome.y(),
        value,
        outcome.stop(),
        outcome.stationarity(),
        enclosure,
        outcome.counts(),
        outcome.optimality(),
        new WeakReference<>(this));
  }

  /** Adds the sum to every problem on its way to an engine. */
  private final class Adding implements Engine {
    private final Engine engine;
    private double latest = Double.NaN;
    private @Nullable Deadline grace;

    Adding(Engine engine) {
      this.engine = engine;
    }

    private SumOracle plusSum(MinimaxOracle form) {
      return new SumOracle((CompiledOracle) form, sum);
    }

    @Override
    public Outcome solve(Lifted problem) {
      SumOracle whole = plusSum(problem.oracle());
      // Where y is not concave, this lets the method of multipliers run around the bundle method.
      Supplier<Optional<MinimaxOracle>> ownPart =
          () ->
              problem
                  .ownPart()
                  .get()
                  .<MinimaxOracle>map(this::plusSum)
                  .or(() -> whole.hasRemoteMultipliers() ? Optional.of(whole) : Optional.empty());
      // A start that is not remembered must be evaluated even when the time is up.
      Outcome outcome =
          Checkpoint.during(
              () -> {},
              () ->
                  engine.solve(
                      new Lifted(whole, ownPart, problem.x(), problem.y(), problem.tolerance())));
      latest = outcome.value();
      return outcome;
    }

    /** If the executors do not answer in time, the lifted value stands in, which is no higher. */
    @Override
    public double objective(double[] x, double[] y) {
      try {
        return grace == null
            ? engine.objective(x, y)
            : Checkpoint.during(grace, () -> engine.objective(x, y));
      } catch (Stop.Signal stopped) {
        if (grace != null) {
          return latest;
        }
        grace = new Deadline(System.nanoTime(), GRACE_NANOS);
        return objective(x, y);
      }
    }

    @Override
    public Enclosure enclose(MinimaxOracle oracle, double[] x, double[] y, boolean search) {
      return engine.enclose(plusSum(oracle), x, y, search);
    }
  }

  @Override
  public Optional<Enclosure> enclose(double[] x) {
    if (shared.isDualised()) {
      throw new IllegalArgumentException(
          "a shared inner variable has a term with no exact prox, so only a solve encloses the"
              + " worst case; read enclosure() of its solution");
    }
    return Optional.empty();
  }

  @Override
  public Optional<String> liftedConstraint() {
    return shared.oracle() instanceof Reducible own ? own.liftedConstraint() : Optional.empty();
  }

  @Override
  public Optional<String> kink() {
    Optional<String> own =
        shared.oracle() instanceof Reducible reducible ? reducible.kink() : Optional.empty();
    return own.or(() -> Optional.ofNullable(sum.traits.kink()))
        .or(
            () ->
                Optional.of("a partition's atom or inner maximum")
                    .filter(what -> sum.traits.anchored()));
  }

  @Override
  public Proximable p() {
    return plain.p();
  }

  @Override
  public Proximable q() {
    return plain.q();
  }

  @Override
  public Slice newSlice() {
    return plain.newSlice();
  }

  @Override
  public LipschitzBound lipschitz() {
    return plain.lipschitz();
  }

  @Override
  public LipschitzBound smoothness() {
    return plain.smoothness();
  }

  @Override
  public String nameOfX(int coordinate) {
    return plain.nameOfX(coordinate);
  }

  @Override
  public String nameOfY(int coordinate) {
    return plain.nameOfY(coordinate);
  }

  @Override
  public Optional<String> whyNotFinite(double[] x, double[] y) {
    return plain.whyNotFinite(x, y);
  }
}
