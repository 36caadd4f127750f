package org.minimax4j.dsl.internal.global;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjDoubleConsumer;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Cores;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Optimality;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Stop;

/**
 * One run of spatial branch and bound: it halves regions of x until each is proven to hold no point
 * that beats the best one by more than the gap. Regions are bounded in batches on all cores, and
 * local solves between batches lower the best value.
 */
public final class GlobalSearch {
  private static final String METHOD = "branch and bound";

  /** Regions in a batch, for each thread. */
  private static final int BATCH = 32;

  /** The most batches between local solves, while they fail to lower the best value. */
  private static final int LONGEST_WAIT = 256;

  /** A point that lasts until the wait is this long is worth a costly proof of its worst case. */
  private static final int TRUSTED = 8;

  private static final Duration LEAST_PATIENCE = Duration.ofSeconds(2);

  /** The most heap for open regions, and the most as a share of all. */
  private static final long MOST_BYTES = 256L << 20;

  private static final int HEAP_SHARE = 8;

  private final GlobalProblem problem;
  private final double gap;
  private final long nanos;
  private final long began = System.nanoTime();
  private final Thread caller = Thread.currentThread();
  private final ObjDoubleConsumer<Interval[]> ruledOut;
  private final Incumbent incumbent;
  private final Frontier open;
  private final double[] units;
  private final List<RegionBounder> bounders = new ArrayList<>();

  /** The least bound of the regions that are closed. */
  private double closed = Double.POSITIVE_INFINITY;

  private long regions;
  private int wait = 1;
  private int waited;

  /**
   * Checks the arguments.
   *
   * @param ruledOut hears of each closed region, with its bound
   */
  public GlobalSearch(
      GlobalProblem problem, double gap, Duration limit, ObjDoubleConsumer<Interval[]> ruledOut) {
    this.problem = problem;
    this.gap = Require.positive("gap", gap);
    if (Require.present("limit", limit).isNegative() || limit.isZero()) {
      throw Require.refuse("limit", limit, "a positive duration");
    }
    nanos = limit.toSeconds() < Integer.MAX_VALUE ? limit.toNanos() : Long.MAX_VALUE / 2;
    this.ruledOut = ruledOut;
    Interval[] box = problem.box();
    units = Arrays.stream(box).mapToDouble(Interval::radius).toArray();
    incumbent =
        new Incumbent(
            problem.whole(), problem.isFeasible(), problem.plain()::encloseThoroughly, gap);
    long each = 200 + (box.length + 3L) * (100 + 8L * (box.length + problem.startY().length));
    long bytes = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    open = new Frontier((int) (bytes / each));
    open.add(new Region(box, Double.NEGATIVE_INFINITY, List.of()));
  }

  /** Searches until the bounds meet, the time is up or the thread is interrupted. */
  public Result run(Listener listener) {
    GapProgress progress = new GapProgress(Require.present("listener", listener), gap);
    ExecutorService threads =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "minimax4j-bound");
              thread.setDaemon(true);
              return thread;
            });
    Stop stop;
    try {
      stop = Checkpoint.during(this::check, () -> search(threads, progress));
    } catch (Stop.Signal signal) {
      stop = signal.stop();
    } finally {
      threads.shutdown();
    }
    Result result = result(stop);
    listener.onFinish(result);
    return result;
  }

  private void check() {
    if (caller.isInterrupted()) {
      throw Stop.CANCELLED.signal();
    }
    if (System.nanoTime() - began >= nanos) {
      throw new Stop(Status.TIME_LIMIT, "the time ran out; raise the limit or the gap").signal();
    }
  }

  private Stop search(ExecutorService threads, GapProgress progress) {
    double[] worst = incumbent.descend(problem.startX(), problem.startY(), timeLeft());
    if (incumbent.outcome().stop().status() == Status.UNBOUNDED) {
      return incumbent.outcome().stop();
    }
    for (int k = Cores.share(); k > 0; k--) {
      bounders.add(problem.newBounder(incumbent::value));
    }
    hint(worst);
    while (open.size() > 0) {
      check();
      Region[] batch = new Region[Math.min(open.size(), BATCH * bounders.size())];
      Arrays.setAll(batch, k -> open.remove());
      try {
        bound(batch, threads);
        improve(batch);
      } finally {
        Arrays.stream(batch).forEach(this::branch);
      }
      progress.update(incumbent.value() - lowerBound(), incumbent.outcome());
    }
    incumbent.prove();
    progress.update(incumbent.upperBound() - lowerBound(), incumbent.outcome());
    return verdict();
  }

  private Duration timeLeft() {
    return Duration.ofNanos(Math.max(1, nanos - (System.nanoTime() - began)));
  }

  /** A local solve that crawls may take as long as the search has so far, but not all its time. */
  private Duration patience() {
    long allowed = Math.max(LEAST_PATIENCE.toNanos(), System.nanoTime() - began);
    return Duration.ofNanos(Math.min(allowed, timeLeft().toNanos()));
  }

  private void hint(double[] y) {
    if (Vectors.isFinite(y) && Double.isFinite(problem.plain().q().value(y))) {
      bounders.forEach(bounder -> bounder.hint(y));
    }
  }

  /** Each thread takes the same places of every batch, so that a run repeats. */
  private void bound(Region[] batch, ExecutorService threads) {
    double cutoff = incumbent.cutoff();
    int lanes = Math.min(bounders.size(), batch.length);
    CompletableFuture<?>[] work = new CompletableFuture<?>[lanes];
    for (int lane = lanes - 1; lane >= 0; lane--) {
      int first = lane;
      work[lane] =
          CompletableFuture.supplyAsync(
              () ->
                  Checkpoint.during(
                      this::check,
                      () -> {
                        for (int k = first; k < batch.length; k += lanes) {
                          if (batch[k].bound() < cutoff) {
                            batch[k] = bounders.get(first).bound(batch[k], cutoff);
                          }
                        }
                        return batch;
                      }),
              lane == 0 ? Runnable::run : threads);
    }
    regions += batch.length;
    try {
      CompletableFuture.allOf(work).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Descends from the lowest point met, or now and then from the lowest region. */
  private void improve(Region[] batch) {
    double[] from = null;
    double least = incumbent.value() - gap / 16;
    for (RegionBounder bounder : bounders) {
      RegionBounder.Candidate candidate = bounder.takeCandidate();
      if (candidate != null && candidate.value() < least) {
        least = candidate.value();
        from = candidate.x();
      }
    }
    waited++;
    if (waited < (from == null ? 4 * wait : wait / 4)) {
      return;
    }
    if (from == null) {
      from =
          Arrays.stream(batch)
              .reduce((a, b) -> b.bound() < a.bound() ? b : a)
              .orElseThrow()
              .center();
      problem.plain().p().prox(from, Vectors.PROJECTION_STEP, from);
    }
    double before = incumbent.value();
    hint(incumbent.descend(from, problem.startY(), patience()));
    waited = 0;
    wait = incumbent.value() < before - gap / 16 ? 1 : Math.min(LONGEST_WAIT, 2 * wait);
    if (wait >= TRUSTED) {
      incumbent.prove();
      hint(incumbent.outcome().enclosure().y());
    }
  }

  private void branch(Region region) {
    List<Region> halves = region.bound() < incumbent.cutoff() ? region.split(units) : List.of();
    halves.forEach(open::add);
    if (halves.isEmpty()) {
      closed = Math.min(closed, region.bound());
      ruledOut.accept(region.sides(), region.bound());
    }
  }

  /** A point that meets the constraints only within the tolerance can be below the true bound. */
  private double lowerBound() {
    return Math.min(Math.min(closed, open.least()), incumbent.value());
  }

  private Stop verdict() {
    if (incumbent.upperBound() - lowerBound() <= gap) {
      return new Stop(
          Status.STATIONARY,
          Text.format(
              "no point is better by more than %s, by %,d boxes", Text.number(gap), regions));
    }
    if (closed == Double.POSITIVE_INFINITY) {
      return Stop.stalled("no x meets all the constraints; loosen one of them");
    }
    return Stop.stalled(
        incumbent.upperBound() - incumbent.value() > gap / 2
            ? "the worst case at the best x is not proven to within the gap; bound y, or raise the gap"
            : "rounding or a pole keeps the bounds apart; raise the gap, or keep x off the pole");
  }

  private Result result(Stop stop) {
    Outcome best = incumbent.outcome();
    long searches = bounders.stream().mapToLong(RegionBounder::searches).sum();
    double allowed = Double.isFinite(incumbent.value()) ? gap : Double.NEGATIVE_INFINITY;
    Optimality proof =
        new Optimality(
            METHOD,
            best.optimality().worstCases(),
            lowerBound(),
            allowed,
            best.optimality().hidden());
    return Api.ACCESS.result(best.with(stop).with(incumbent.counts(regions, searches)).with(proof));
  }
}
