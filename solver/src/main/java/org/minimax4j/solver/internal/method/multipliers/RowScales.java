package org.minimax4j.solver.internal.method.multipliers;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.metric.Partition;

/**
 * The size of each row, that is, of each entry of ∇ᵧf, from a few random moves of x. Dividing by it
 * makes the method indifferent to the units of each constraint and of its multiplier.
 */
final class RowScales {
  private static final int PROBES = 3;

  /** The length of a probe, relative to the move that it stands for. */
  private static final double DIFFERENCE = 1e-5;

  /** How hard to push y in search of its bounds, with and without an objective to go by. */
  private static final double[] NEAR = {1e3};

  private static final double[] FAR = {1e3, 1e9, 1e15, 1e21};

  private final Run run;
  private final Partition p;
  private final InnerProblem there;

  /** How much each row varies on the way that x may have to go. */
  final double[] sizes;

  /** How much f varies on that way, at the starting y. */
  private double variation;

  /** Measures at the run's pair, where the rows have these values. */
  RowScales(Run run, Partition p, double[] rows) {
    this.run = run;
    this.p = p;
    there = new InnerProblem(run);
    // Among more rows, chance makes the least estimate smaller, unless there are more probes.
    int probes = Math.max(PROBES, (int) Math.log(rows.length));
    sizes = changes(rows, probes, i -> Math.max(1, Math.abs(run.x[i])));
    double squares = 0;
    for (int j = 0; j < sizes.length; j++) {
      squares += sizes[j] > 0 ? Math.pow(rows[j] / sizes[j], 2) : 0;
    }
    double distance = Math.sqrt(squares / sizes.length);
    distance = variation > 0 || distance == 0 ? Math.max(1, distance) : distance;
    variation *= distance;
    for (int j = 0; j < sizes.length; j++) {
      double size = sizes[j] > 0 ? sizes[j] * distance : Math.abs(rows[j]);
      sizes[j] = size > 0 && size < Run.RUNAWAY_VALUE ? size : 1;
    }
  }

  /** Returns the size of the terms that each row is made of at the run's present pair. */
  double[] terms(double[] rows) {
    return changes(rows, PROBES, i -> Math.abs(run.x[i]));
  }

  /** Returns the root mean square change of each row per move of x by these lengths. */
  private double[] changes(double[] rows, int probes, IntToDoubleFunction length) {
    SplittableRandom random = new SplittableRandom(0);
    double[] squares = new double[rows.length];
    double[] moved = new double[rows.length];
    double[] point = new double[run.x.length];
    double change = 0;
    for (int k = 0; k < probes; k++) {
      run.checkpoint();
      for (int i = 0; i < point.length; i++) {
        point[i] = run.x[i] + DIFFERENCE * length.applyAsDouble(i) * random.nextGaussian();
      }
      if (!measureAt(point, moved)) {
        p.project(point);
        measureAt(point, moved);
      }
      for (int j = 0; j < rows.length; j++) {
        double difference = (moved[j] + rows[j]) / DIFFERENCE;
        squares[j] += Double.isFinite(difference) ? difference * difference / probes : 0;
      }
      p.project(point);
      there.moveTo(point);
      double difference = there.objective(run.y) - run.value();
      if (Double.isFinite(difference) && Math.abs(difference) > 16 * Math.ulp(run.value())) {
        change += Math.pow(difference / DIFFERENCE, 2) / probes;
      }
    }
    variation = Math.sqrt(change);
    Arrays.setAll(squares, j -> Math.sqrt(squares[j]));
    return squares;
  }

  private boolean measureAt(double[] point, double[] negatedRows) {
    there.moveTo(point);
    there.gradient(run.y, negatedRows);
    return Vectors.isFinite(negatedRows);
  }

  /**
   * Returns what a row's penalty term should first amount to at a violation of the row's size. If y
   * is bounded, that keeps it from its bounds; if not, the penalty weighs as much as the objective.
   */
  double firstPenalty(Anchor anchor, double[] rows) {
    double unit = variation > 0 ? variation : 1;
    anchor.setPenalties(j -> unit / sizes[j] / sizes[j]);
    double[] push = new double[sizes.length];
    Arrays.setAll(push, j -> rows[j] == 0 ? sizes[j] : Math.copySign(sizes[j], rows[j]));
    double[] far = new double[sizes.length];
    for (double reach : variation > 0 ? NEAR : FAR) {
      anchor.respond(anchor.center, push, reach, far);
      double room = 0;
      for (int j = 0; j < far.length; j++) {
        room += Math.abs(far[j] - anchor.center[j]) * sizes[j] / far.length;
      }
      if (room > 0 && room < 0.1 * reach * unit / far.length) {
        return room;
      }
    }
    return 10 * unit;
  }
}
