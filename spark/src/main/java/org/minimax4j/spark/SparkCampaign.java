package org.minimax4j.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function0;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Counterexample;
import org.minimax4j.properties.Falsifier;
import org.minimax4j.properties.Report;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.spark.internal.jobs.Shipping;
import org.minimax4j.spark.internal.jobs.SparkJob;

/**
 * A {@link Falsifier}'s searches from many seeds, run on executors. It needs {@code
 * minimax4j-properties} on the class path. Immutable.
 */
public final class SparkCampaign {
  /** Searches differ in length, so each core gets several tasks. */
  private static final int TASKS_PER_CORE = 4;

  private record Tally(long cases, long relevantCases, long[] failingSeeds)
      implements Serializable {}

  private final long cases;
  private final long relevantCases;
  private final List<Long> failingSeeds;
  private final @Nullable Counterexample counterexample;

  private SparkCampaign(List<Tally> tallies, LongFunction<Counterexample> search) {
    cases = tallies.stream().mapToLong(Tally::cases).sum();
    relevantCases = tallies.stream().mapToLong(Tally::relevantCases).sum();
    failingSeeds =
        tallies.stream()
            .flatMapToLong(t -> Arrays.stream(t.failingSeeds))
            .sorted()
            .boxed()
            .toList();
    counterexample = failingSeeds.isEmpty() ? null : search.apply(failingSeeds.get(0));
  }

  /**
   * Runs {@code Falsifier.seeded(seed).tries(tries)} for each seed from 0 to {@code seeds - 1}. The
   * search from the first seed that fails is repeated on the driver, to get its counterexample.
   *
   * @param claim builds the same claim in each task and on the driver
   * @throws IllegalArgumentException if the function cannot be serialised
   * @throws IllegalStateException if Spark gives up on a task, or a failure does not repeat
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static SparkCampaign run(
      JavaSparkContext context, Function0<Claim> claim, int seeds, int tries) {
    Require.atLeast("seeds", seeds, 1);
    Require.atLeast("tries", tries, 1);
    int tasks =
        Math.min(seeds, TASKS_PER_CORE * Require.present("context", context).defaultParallelism());
    Broadcast<byte[]> recipe =
        context.broadcast(Shipping.pack("claim", Require.present("claim", claim)));
    List<Tally> tallies = new ArrayList<>();
    try {
      SparkJob.run(
          SparkJob.placed(context.sc(), Collections.nCopies(tasks, List.of())),
          IntStream.range(0, tasks).boxed().toList(),
          new Share(recipe, tasks, seeds, tries),
          Tally.class,
          (tally, task) -> tallies.add(tally));
    } finally {
      SparkJob.release(context.sc(), recipe);
    }
    return new SparkCampaign(
        tallies,
        seed ->
            Falsifier.seeded(seed)
                .tries(tries)
                .search(Shipping.call(claim::call))
                .orElseThrow(
                    () ->
                        new IllegalStateException(
                            "seed "
                                + seed
                                + " broke the claim on an executor but not on the driver; make the"
                                + " claim depend on its inputs alone")));
  }

  /** Searches from every n-th seed. */
  private record Share(Broadcast<byte[]> recipe, int stride, int seeds, int tries)
      implements SparkJob.Task<Integer> {
    @Override
    public Tally run(int first, Iterator<Integer> none) {
      Claim claim = Shipping.make(recipe.value(), Claim.class);
      long cases = 0;
      long relevant = 0;
      LongStream.Builder failing = LongStream.builder();
      for (long seed = first; seed < seeds; seed += stride) {
        Checkpoint.poll();
        Report report = Falsifier.seeded(seed).tries(tries).report(claim);
        cases += report.cases();
        relevant += report.relevantCases();
        if (report.counterexample().isPresent()) {
          failing.add(seed);
        }
      }
      return new Tally(cases, relevant, failing.build().toArray());
    }
  }

  /** Returns the number of cases sampled and climbed. */
  public long cases() {
    return cases;
  }

  /** Returns the number of cases that met the hypotheses of at least one law. */
  public long relevantCases() {
    return relevantCases;
  }

  /** Returns the seeds whose search found a counterexample, in ascending order. */
  public List<Long> failingSeeds() {
    return failingSeeds;
  }

  /** Returns the shrunk counterexample of the first of those seeds. */
  public Optional<Counterexample> counterexample() {
    return Optional.ofNullable(counterexample);
  }

  @Override
  public String toString() {
    return Text.format(
        "%,d failing seeds in %,d cases, of which %,d met the hypotheses%s",
        failingSeeds.size(),
        cases,
        relevantCases,
        counterexample == null ? "" : "\n" + counterexample);
  }
}
