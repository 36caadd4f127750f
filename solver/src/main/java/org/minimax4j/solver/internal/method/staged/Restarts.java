package org.minimax4j.solver.internal.method.staged;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Cores;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Deadline;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.driver.MultiStart;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Sampler;
import org.minimax4j.solver.internal.driver.Stop;

/**
 * One solve from the default start, and then from as many seeded ones as a budget of work allows.
 * The user did not ask for them, so one counts only if it ends stationary and clearly lower.
 * Listeners hear the first start, and then one step to a better answer.
 */
public final class Restarts {
  /** Operations for all further starts together: about a second on one core. */
  private static final double BUDGET = 2e9;

  private static final int MOST_STARTS = 24;

  /** A further start gets this many times the iterations of the first, and at least 100. */
  private static final int PATIENCE = 5;

  /** Minima whose values differ by less than this many tolerances count as the same. */
  private static final double SAME = 10;

  private final Driver driver;
  private final double tolerance;
  private final BiFunction<Driver, double[], Result> method;
  private final long began = System.nanoTime();

  /** Takes a method that solves from one x on a given driver. */
  public Restarts(Driver driver, double tolerance, BiFunction<Driver, double[], Result> method) {
    this.driver = driver;
    this.tolerance = tolerance;
    this.method = method;
  }

  /** Takes the operations that a result cost, or +∞ if another start could not improve on it. */
  public Result solve(Proximable p, double[] x, long seed, ToDoubleFunction<Result> work) {
    List<Listener> listeners = driver.listeners();
    listeners.forEach(listener -> listener.onStart(driver.iterations()));
    List<Listener> steps =
        listeners.stream().<Listener>map(listener -> step -> listener.onStep(step)).toList();
    Result first = method.apply(new Driver(driver.iterations(), driver.nanos(), steps), x);
    Status status = first.status();
    boolean open =
        status == Status.STATIONARY || status == Status.STALLED || status == Status.NON_FINITE;
    int count = open && !first.isOptimal() && x.length > 0 ? affordable(first, work) : 0;
    Result result = count == 0 ? first : explore(first, p, x, seed, count);
    listeners.forEach(listener -> listener.onFinish(result));
    return result;
  }

  /** Judging the work may take a proof of convexity, so it too obeys the clock. */
  private int affordable(Result first, ToDoubleFunction<Result> work) {
    try {
      double cost =
          Checkpoint.during(new Deadline(began, driver.nanos()), () -> work.applyAsDouble(first));
      return (int) Math.min(MOST_STARTS - 1, BUDGET / cost);
    } catch (Stop.Signal outOfTime) {
      return 0;
    }
  }

  private Result explore(Result first, Proximable p, double[] x, long seed, int count) {
    int iterations =
        (int) Math.min(driver.iterations(), Math.max(100, PATIENCE * first.counts().iterations()));
    SplittableRandom seeds = new SplittableRandom(seed);
    List<Callable<Optional<Result>>> starts = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Sampler sampler = new Sampler(p, x, seeds.nextLong());
      starts.add(
          () -> {
            long left = Math.max(0, driver.nanos() - (System.nanoTime() - began));
            long nanos = driver.nanos() == Long.MAX_VALUE ? Long.MAX_VALUE : left;
            return nanos == 0
                ? Optional.empty()
                : Optional.of(
                    method.apply(new Driver(iterations, nanos, List.of()), sampler.next()));
          });
    }
    ExecutorService threads =
        Executors.newFixedThreadPool(
            Math.min(count, Cores.share()),
            task -> {
              Thread thread = new Thread(task, "minimax4j-start");
              thread.setDaemon(true);
              return thread;
            });
    try {
      List<Result> results = new ArrayList<>(List.of(first));
      for (Future<Optional<Result>> future : threads.invokeAll(starts)) {
        future.get().ifPresent(results::add);
      }
      return best(results);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Api.ACCESS.result(Api.ACCESS.outcome(first).with(Stop.CANCELLED));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      threads.shutdownNow();
    }
  }

  private Result best(List<Result> results) {
    Result first = results.get(0);
    double size =
        results.stream()
            .filter(result -> result.status() == Status.STATIONARY)
            .mapToDouble(result -> Api.ACCESS.outcome(result).optimality().allowedGap())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    Result best = first;
    List<Double> minima = new ArrayList<>();
    for (Result result : results) {
      double value = result.enclosure().lowerBound();
      double margin = SAME * Math.max(size, tolerance * Math.abs(value));
      if (result.status() == Status.STATIONARY) {
        double lead = best.status() == Status.STATIONARY ? margin : -margin;
        if (best.status() == Status.NON_FINITE || value < best.enclosure().lowerBound() - lead) {
          best = result;
        }
        if (minima.stream().noneMatch(other -> Math.abs(other - value) <= margin)) {
          minima.add(value);
        }
      }
    }
    if (!best.equals(first)) {
      Step step = Api.ACCESS.step(0);
      Api.ACCESS.set(
          step,
          Step.Kind.OUTER,
          first.counts().iterations() + 1,
          best.x(),
          best.y(),
          best.value(),
          0,
          true);
      driver.listeners().forEach(listener -> listener.onStep(step));
    }
    String message =
        Text.format(
            "%s; %d starts met %d distinct minim%s",
            best.message(), results.size(), minima.size(), minima.size() == 1 ? "um" : "a");
    Counts total = results.stream().map(Result::counts).reduce(MultiStart::sum).orElseThrow();
    Outcome outcome = Api.ACCESS.outcome(best).with(total);
    return Api.ACCESS.result(
        minima.isEmpty() ? outcome : outcome.with(new Stop(best.status(), message)));
  }
}
