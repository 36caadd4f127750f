package org.minimax4j.spark.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.internal.access.DslAccess;
import org.minimax4j.dsl.internal.linear.NativeMemory;
import org.minimax4j.dsl.internal.reduce.CompiledModel;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Deadline;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.MultiStart;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.driver.Sampler;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.spark.internal.jobs.Shipping;
import org.minimax4j.spark.internal.jobs.SparkJob;

/**
 * An {@link AutoSolver} whose starts run on executors. Each task builds the problem and takes every
 * n-th start, and the driver ranks the outcomes as one machine does.
 */
public final class SpreadStarts implements MinimaxSolver {
  /** How long past the time limit the driver waits for the starts that the limit has stopped. */
  private static final long GRACE_NANOS = 1_000_000_000;

  /** One solve of the form that every copy of the problem has. */
  private record Order(
      Broadcast<byte[]> recipe,
      int iterations,
      long nanos,
      int starts,
      long seed,
      double tolerance,
      int tasks,
      double[] x,
      double[] y,
      double check)
      implements SparkJob.Task<Integer> {
    @Override
    public ShippedOutcome[] run(int task, Iterator<Integer> none) {
      long before = NativeMemory.held();
      try {
        return runShare(this, task);
      } finally {
        if (NativeMemory.held() > before) {
          NativeMemory.collect();
        }
      }
    }
  }

  private final SparkContext context;
  private final Broadcast<byte[]> recipe;
  private final CompiledModel compiled;
  private final Api.Plan plan;

  /** Takes the serialised {@code Function0} that builds the problem, and the driver's own copy. */
  public SpreadStarts(
      SparkContext context, Broadcast<byte[]> recipe, Problem problem, AutoSolver solver) {
    this.context = context;
    this.recipe = recipe;
    compiled = DslAccess.ACCESS.compiled(problem);
    plan = Api.ACCESS.plan(solver);
  }

  @Override
  public Result solve(MinimaxOracle oracle, double[] x, double[] y) {
    return oracle instanceof Reducible
        ? Api.ACCESS.solveLifted(plan, oracle, x, y, this::solve)
        : solve(
            plan.driver(), new Reducible.Lifted(oracle, Optional::empty, x, y, plan.tolerance()));
  }

  private Result solve(Driver driver, Reducible.Lifted form) {
    Deadline clock = driver.startClock();
    MultiStart starts =
        Api.ACCESS.starts(
            new Api.Plan(driver, plan.starts(), plan.seed(), form.tolerance()), form.ownPart());
    if (!form.oracle().equals(compiled.lifted()) || Thread.currentThread().isInterrupted()) {
      // The cuts of a forAll constraint exist on the driver alone.
      return starts.solve(form.oracle(), form.x(), form.y());
    }
    return driver.announce(plan.starts(), () -> spread(driver, form, starts, clock));
  }

  private Outcome spread(Driver driver, Reducible.Lifted form, MultiStart starts, Deadline clock) {
    int tasks = Math.min(plan.starts(), context.defaultParallelism());
    long nanos = driver.nanos();
    Order order =
        new Order(
            recipe,
            driver.iterations(),
            nanos,
            plan.starts(),
            plan.seed(),
            form.tolerance(),
            tasks,
            form.x(),
            form.y(),
            check(form.oracle(), form.x(), form.y()));
    List<ShippedOutcome> outcomes = new ArrayList<>();
    Stop cutShort = null;
    try {
      Checkpoint.during(
          new Deadline(clock.began(), nanos + Math.min(GRACE_NANOS, Long.MAX_VALUE - nanos)),
          () -> {
            SparkJob.run(
                SparkJob.placed(context, Collections.nCopies(tasks, List.of())),
                IntStream.range(0, tasks).boxed().toList(),
                order,
                ShippedOutcome[].class,
                (some, task) -> outcomes.addAll(List.of(some)));
            return outcomes;
          });
    } catch (Stop.Signal signal) {
      cutShort = signal.stop();
    }
    if (outcomes.isEmpty()) {
      return starts.solve(form.oracle(), form.x(), form.y(), 0);
    }
    outcomes.forEach(outcome -> starts.record(outcome.start(), outcome.on(form.oracle())));
    cutShort = cutShort == null && outcomes.size() < plan.starts() ? Stop.OUT_OF_TIME : cutShort;
    return cutShort == null ? starts.outcome() : starts.outcome().with(cutShort);
  }

  /** Returns a number that two copies of one problem share. */
  private static double check(MinimaxOracle oracle, double[] x, double[] y) {
    Slice slice = oracle.newSlice();
    slice.moveTo(new Sampler(oracle.p(), x, 0).next());
    return slice.value(new Sampler(oracle.q(), y, 0).next());
  }

  private static ShippedOutcome[] runShare(Order order, int task) {
    long began = System.nanoTime();
    CompiledModel own =
        DslAccess.ACCESS.compiled(Shipping.make(order.recipe.value(), Problem.class));
    MinimaxOracle oracle = own.lifted();
    if (oracle.p().dimension() != order.x.length
        || oracle.q().dimension() != order.y.length
        || Math.abs(check(oracle, order.x, order.y) - order.check) > 1e-9 * Math.abs(order.check)) {
      throw new IllegalArgumentException(
          "the function built another problem on an executor than on the driver; make it"
              + " deterministic, and seed its random numbers");
    }
    long left =
        order.nanos == Long.MAX_VALUE
            ? order.nanos
            : Math.max(0, order.nanos - (System.nanoTime() - began));
    Driver driver = new Driver(order.iterations, left, List.of());
    MultiStart starts =
        Api.ACCESS.starts(
            new Api.Plan(driver, order.starts, order.seed, order.tolerance), own::ownPart);
    List<ShippedOutcome> outcomes = new ArrayList<>();
    try {
      for (int start = task; start < order.starts; start += order.tasks) {
        Outcome outcome = starts.solve(oracle, order.x, order.y, start);
        outcomes.add(ShippedOutcome.of(start, outcome));
        Checkpoint.poll();
        if (outcome.stop().status() == Status.TIME_LIMIT) {
          break;
        }
      }
    } catch (Stop.Signal signal) {
      if (signal.stop().status() != Status.TIME_LIMIT) {
        throw signal;
      }
    }
    return outcomes.toArray(ShippedOutcome[]::new);
  }
}
