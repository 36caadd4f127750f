package org.minimax4j.benchmarks;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times each benchmark once with JMH, in a JVM of its own. */
final class Timer {
  private final Map<String, Double> measured = new HashMap<>();
  private final boolean quick;

  /** A quick timer only shows that the benchmarks run. */
  Timer(boolean quick) {
    this.quick = quick;
  }

  /** Returns the seconds per call: the median of 7 rounds of 0.4 s, after 2 s of warming up. */
  double seconds(Class<?> benchmark, int size, String way) {
    return seconds(benchmark, size, way, 5, 7);
  }

  /** As above, with other numbers of rounds. A round holds at least one call. */
  double seconds(Class<?> benchmark, int size, String way, int warmups, int rounds) {
    TimeValue round = TimeValue.milliseconds(quick ? 100 : 400);
    Options options =
        new OptionsBuilder()
            .include(benchmark.getName() + ".run")
            .param("size", Integer.toString(size))
            .param("way", way)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .warmupIterations(quick ? 0 : warmups)
            .warmupTime(round)
            .measurementIterations(quick ? 1 : rounds)
            .measurementTime(round)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return measured.computeIfAbsent(benchmark.getName() + size + way, key -> median(options));
  }

  private static double median(Options options) {
    try {
      return new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
    } catch (RunnerException e) {
      throw new IllegalStateException(options.getIncludes() + " failed", e);
    }
  }
}
