package org.minimax4j.spark.internal.sum;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.structure.RemoteMultipliers;
import org.minimax4j.spark.internal.partition.AnchorHistory;
import org.minimax4j.spark.internal.partition.PartitionAnchor;

/** One run's rounds of the method of multipliers on the partitions' own variables. */
final class RemoteRounds implements RemoteMultipliers.Rounds {
  /** The penalty rises by this factor unless a round brought this contraction. */
  private static final double GROWTH = 4;

  private static final double CONTRACTION = 0.25;

  /** It rises by more, up to a limit, where closing the gap would take so many rounds. */
  private static final double MOST_ROUNDS = 100;

  private static final double MOST_GROWTH = 64;

  /** The share of the tolerance to aim for while the gap falls by this factor a round, and else. */
  private static final double BRISK = 30;

  private static final double BRISK_AIM = 1e-4;
  private static final double AIM = 0.4;

  /** Rounds without progress after which the tolerance itself will do, and after which nothing. */
  private static final int IMPATIENCE = 3;

  private static final int PATIENCE = 20;
  private static final double PROGRESS = 0.7;

  private record Verdict(double[] point, double gap, double move, double anchor, boolean met) {}

  private final RemoteSum sum;
  private AnchorHistory history;
  private @Nullable Verdict latest;
  private @Nullable Verdict previous;
  private double leastGap = Double.POSITIVE_INFINITY;
  private int idle;

  RemoteRounds(RemoteSum sum, double[] x, double[] y) {
    this.sum = sum;
    history = sum.begin(x, y);
  }

  @Override
  public MinimaxOracle anchored(MinimaxOracle oracle) {
    return ((SumOracle) oracle).anchoredBy(x -> history);
  }

  @Override
  public double value(double[] x, double[] y) {
    return sum.at(x, y, history, false).anchor();
  }

  @Override
  public double width(double[] x, double[] y) {
    return sum.at(x, y, history, false).width();
  }

  @Override
  public boolean isMet(double[] x, double[] y, double allowed, double noise, boolean aiming) {
    PartitionAnchor.Shortfall shortfall = sum.audit(x, y, history);
    double gap = shortfall.gap();
    boolean brisk = previous == null || previous.gap > BRISK * gap;
    double share = !aiming || idle >= IMPATIENCE ? 1 : brisk ? BRISK_AIM : AIM;
    boolean met = gap <= share * allowed + noise;
    latest =
        new Verdict(sum.point(x, y), gap, Math.sqrt(shortfall.squaredMove()), value(x, y), met);
    return met;
  }

  @Override
  public void advance() {
    Verdict now = Objects.requireNonNull(latest);
    boolean progress = now.met || now.gap < PROGRESS * leastGap;
    idle = progress ? 0 : idle + 1;
    leastGap = progress ? now.gap : leastGap;
    if (idle >= PATIENCE) {
      throw Stop.stalled(
              Text.format(
                  "the partitions' own variables stopped settling while a better response gains"
                      + " %.1e; if they have several local maxima, raise tolerance, and otherwise"
                      + " centre and rescale the data",
                  now.gap))
          .signal();
    }
    double factor = 1;
    if (!now.met && previous != null && !(now.move < CONTRACTION * previous.move)) {
      double behind = now.gap / now.anchor / MOST_ROUNDS;
      factor = behind > GROWTH ? Math.min(MOST_GROWTH, behind) : GROWTH;
    }
    previous = now;
    history = history.then(now.point, factor);
  }
}
