package org.minimax4j.spark.internal.sum;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Run;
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
  private final SumOracle plain;
  private AnchorHistory history;
  private @Nullable Verdict latest;
  private @Nullable Verdict previous;
  private double leastGap = Double.POSITIVE_INFINITY;
  private int idle;

  RemoteRounds(RemoteSum sum, double[] x, double[] y) {
    this.sum = sum;
    plain = new SumOracle(sum.model.plain(), sum);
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
    // The anchor's term differs between the hills of y, so it has to vanish before they compare.
    boolean hills = !sum.traits.affineInY() && !plain.isConcaveInY();
    double gap = shortfall.gap() + (hills ? value(x, y) : 0);
    boolean brisk = previous == null || previous.gap > BRISK * gap;
    double share = !aiming || idle >= IMPATIENCE ? 1 : brisk ? BRISK_AIM : AIM;
    boolean met = gap <= share * allowed + noise;
    double[] audited = y;
    if (met && hills) {
      double[] rival = Arrays.copyOf(y, sum.shared.sizeOfY());
      double gain = search(x, rival);
      if (gap + gain > allowed + noise) {
        met = false;
        gap += gain;
        audited = rival;
        shortfall = sum.audit(x, rival, history);
      }
    }
    double move = Math.sqrt(shortfall.squaredMove());
    latest = new Verdict(sum.point(x, audited), gap, move, value(x, audited), met);
    return met;
  }

  /**
   * Moves y to the highest hill that is found with no anchor, and returns the gain. An anchor is
   * right only near the y that it followed: rows whose group has no weight there have not moved.
   */
  private double search(double[] x, double[] y) {
    double[] outer = Arrays.copyOf(x, sum.shared.sizeOfX());
    InnerProblem inner = Run.untimed(plain, outer, y).inner;
    inner.moveTo(outer);
    double before = inner.payoff(y);
    inner.enclose(y);
    return inner.payoff(y) - before;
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
