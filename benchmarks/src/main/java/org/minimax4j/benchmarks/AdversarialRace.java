package org.minimax4j.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.minimax4j.dsl.Problem;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Text;

/**
 * The default solver against {@link AdamTraining} on one network, from several initial weights.
 * Adam gets the learning rate that does best on these very starts. Judging is not timed.
 */
final class AdversarialRace {
  private static final double[] RATES = {0.01, 0.03, 0.1};
  private static final long FIRST_SEED = 11;

  /** Adam's weights are judged this many steps apart, and ours after as much of its time. */
  private static final int JUDGED_EVERY = 50;

  private record Snapshot(double seconds, double[] weights) {}

  /** Adam's least loss, when it got there, and how long it ran. */
  private record Goal(long seed, double rate, double loss, double seconds, double budget) {}

  /** Our time to Adam's loss as a share of its time, or +∞; and our least loss in its budget. */
  private record Heat(Goal goal, double ratio, double loss) {}

  private final IrisNetwork network;
  private final StrongAttack judge;
  private final int steps;
  private final List<Heat> heats;

  AdversarialRace(IrisNetwork network, boolean quick) {
    this.network = network;
    judge = new StrongAttack(network);
    steps = quick ? 100 : 2000;
    long[] seeds = LongStream.range(FIRST_SEED, FIRST_SEED + (quick ? 1 : 5)).toArray();
    if (!quick) {
      ours(adam(0, RATES[0]));
    }
    heats =
        Arrays.stream(RATES)
            .mapToObj(rate -> Arrays.stream(seeds).mapToObj(seed -> adam(seed, rate)).toList())
            .min(Comparator.comparingDouble(goals -> median(goals, Goal::loss)))
            .orElseThrow()
            .stream()
            .map(this::ours)
            .toList();
  }

  private Goal adam(long seed, double rate) {
    MinimaxOracle oracle = network.compile(seed).oracle();
    List<Snapshot> path = new ArrayList<>();
    long began = System.nanoTime();
    AdamTraining.run(
        oracle,
        IrisNetwork.start(seed),
        rate,
        steps,
        weights -> path.add(new Snapshot(since(began), weights.clone())));
    double budget = since(began);
    double least = Double.POSITIVE_INFINITY;
    double seconds = budget;
    for (int step = steps - 1; step >= 0; step -= JUDGED_EVERY) {
      double loss = judge.objective(path.get(step).weights, least);
      if (loss <= least) {
        least = loss;
        seconds = path.get(step).seconds;
      }
    }
    return new Goal(seed, rate, least, seconds, budget);
  }

  private Heat ours(Goal goal) {
    Problem problem = network.compile(goal.seed);
    double interval = goal.budget * JUDGED_EVERY / steps;
    List<Snapshot> path = new ArrayList<>();
    long began = System.nanoTime();
    Listener recorder =
        step -> {
          if (step.kind() == Step.Kind.OUTER && step.accepted()) {
            path.add(new Snapshot(since(began), step.x().clone()));
          }
        };
    Duration limit = Duration.ofNanos((long) (1e9 * goal.budget));
    problem.solve(AutoSolver.builder().timeLimit(limit).listener(recorder).build());
    double least = Double.POSITIVE_INFINITY;
    double reached = Double.POSITIVE_INFINITY;
    for (int k = 0; k < path.size(); k++) {
      Snapshot at = path.get(k);
      if (k + 1 == path.size()
          || (int) (path.get(k + 1).seconds / interval) > (int) (at.seconds / interval)) {
        least = Math.min(least, judge.objective(at.weights, least));
        reached = least <= goal.loss ? Math.min(reached, at.seconds) : reached;
      }
    }
    return new Heat(goal, reached / goal.seconds, least);
  }

  private static double since(long began) {
    return (System.nanoTime() - began) / 1e9;
  }

  private static <T> double median(List<T> items, ToDoubleFunction<T> figure) {
    return items.stream().mapToDouble(figure).sorted().toArray()[items.size() / 2];
  }

  /** Returns the median of our time over Adam's; a start that never gets there counts as +∞. */
  double ratio() {
    return median(heats, Heat::ratio);
  }

  /** Returns the medians, and every start's ratio. */
  String detail() {
    return Text.format(
        "Adam at %s: %.4f in %s; ours %.4f; by start %s",
        Text.number(heats.get(0).goal.rate),
        median(heats, heat -> heat.goal.loss),
        BenchmarkReport.time(median(heats, heat -> heat.goal.seconds)),
        median(heats, Heat::loss),
        heats.stream()
            .map(heat -> Double.isFinite(heat.ratio) ? Text.format("%.2f", heat.ratio) : "lost")
            .toList());
  }
}
