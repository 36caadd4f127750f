package org.minimax4j.solver.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Cores;

/**
 * One solve from many seeded starts, on the caller's thread and as many more as there are cores.
 */
public final class MultiStart {
  /** How much lower, relatively, a run that is not stationary must end to beat one that is. */
  private static final double HANDICAP = 1e-6;

  private final Driver driver;
  private final Function<Run, Algorithm> method;
  private final int count;
  private final long seed;
  private final Deadline deadline;
  private final AtomicInteger next = new AtomicInteger(1);
  private final List<Thread> helpers = new ArrayList<>();
  private @Nullable Outcome best;
  private int bestStart;
  private Counts total = new Counts(0, 0, 0, 0, 0, 0, 0, 0);
  private @Nullable Stop cutShort;
  private @Nullable Throwable failure;

  public MultiStart(Driver driver, Function<Run, Algorithm> method, int count, long seed) {
    this.driver = driver;
    this.method = method;
    this.count = count;
    this.seed = seed;
    deadline = driver.startClock();
  }

  public Result solve(MinimaxOracle oracle, double[] x, double[] y) {
    IntFunction<Run> runs = start -> begin(oracle, x, y, start);
    Run first = runs.apply(0);
    return driver.announce(count, () -> runAll(first, runs));
  }

  private Run begin(MinimaxOracle oracle, double[] x, double[] y, int start) {
    long own = new SplittableRandom(seed).nextLong() + start;
    double[] from =
        start == 0 ? x : Checkpoint.during(deadline, new Sampler(oracle.p(), x, own)::next);
    Run run = new Run(oracle, from, y, start, deadline, driver.listeners());
    run.inner.enterDomain();
    return run;
  }

  /** Runs one of the starts on this thread, for a caller that spreads them over machines. */
  public Outcome solve(MinimaxOracle oracle, double[] x, double[] y, int start) {
    Run run = begin(oracle, x, y, start);
    return driver.drive(run, method.apply(run));
  }

  private Outcome runAll(Run first, IntFunction<Run> others) {
    for (int i = 1; i < Math.min(count, Cores.share()); i++) {
      Thread helper = new Thread(() -> work(null, others), "minimax4j-start-" + i);
      helper.setDaemon(true);
      helpers.add(helper);
    }
    helpers.forEach(Thread::start);
    work(first, others);
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
          helpers.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return outcome();
  }

  private void work(@Nullable Run first, IntFunction<Run> others) {
    try {
      if (first != null) {
        record(0, driver.drive(first, method.apply(first)));
      }
      for (int start = take(); start < count; start = take()) {
        Run run = others.apply(start);
        record(start, driver.drive(run, method.apply(run)));
      }
    } catch (Stop.Signal signal) {
      cutShort(signal.stop());
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  private synchronized int take() {
    return cutShort == null && failure == null ? next.getAndIncrement() : count;
  }

  private synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    helpers.forEach(Thread::interrupt);
  }

  /** Notes how a start ended. The order of the calls does not matter. */
  public synchronized void record(int start, Outcome result) {
    total = sum(total, result.counts());
    cutShort(result.stop());
    int order = best == null ? -1 : Double.compare(rank(result), rank(best));
    if (order < 0 || (order == 0 && start < bestStart)) {
      best = result;
      bestStart = start;
    }
  }

  private synchronized void cutShort(Stop stop) {
    if (stop.status() == Status.CANCELLED
        || (stop.status() == Status.TIME_LIMIT && cutShort == null)) {
      cutShort = stop;
    }
  }

  /** Adds up the work of two solves. */
  public static Counts sum(Counts a, Counts b) {
    return new Counts(
        a.iterations() + b.iterations(),
        a.innerSolves() + b.innerSolves(),
        a.innerSteps() + b.innerSteps(),
        a.values() + b.values(),
        a.gradientsX() + b.gradientsX(),
        a.gradientsY() + b.gradientsY(),
        a.proxesP() + b.proxesP(),
        a.proxesQ() + b.proxesQ());
  }

  /** Lower is better. A run cut short before its first inner solve knows nothing of Ψ. */
  private static double rank(Outcome result) {
    double value = result.enclosure().lowerBound();
    if (!Double.isFinite(value)
        || result.counts().iterations() + result.counts().innerSolves() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return result.stop().status() == Status.STATIONARY
        ? value
        : Math.nextUp(value + HANDICAP * Math.abs(value));
  }

  /** Returns the best of the starts noted, with the work of all. */
  public synchronized Outcome outcome() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    Outcome result = Objects.requireNonNull(best).with(total);
    return cutShort == null ? result : result.with(cutShort);
  }
}
