package org.minimax4j.spark.internal.partition;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.metric.Partition;

/**
 * One run's proximal term {@code Σ m_j (z_j - c_j)²/2} on a partition's own variables z, hidden
 * ones included. Subtracting it rounds off the kinks of the maximum over z, as in the proximal
 * method of multipliers (Rockafellar, 1976). Every result depends on the {@link AnchorHistory}
 * alone.
 */
public final class PartitionAnchor {
  /** The length of the probe for the slopes, relative to the move that it stands for. */
  private static final double DIFFERENCE = 1e-5;

  /** A step this long, in units of the slope, reaches any bound that z has. */
  private static final double FAR = 1e9;

  /**
   * How far the anchored maximiser is from a best response.
   *
   * @param gap what a best response gains
   * @param squaredMove its squared distance from the anchor, in the weights of the first round
   */
  public record Shortfall(double gap, double squaredMove) implements Serializable {
    /** Returns that of two partitions together. */
    public Shortfall plus(Shortfall other) {
      return new Shortfall(gap + other.gap, squaredMove + other.squaredMove);
    }
  }

  private final CompiledPartition partition;
  private final ConvexSum q;
  private final Partition blocks;
  private final Slice slice;
  private final double[] firstWeights;
  private final double[] weights;
  private final double[] center;
  private double penalty = 1;
  private int rounds;
  private @Nullable InnerProblem ascent;

  /** The latest audit's point and the center that follows from it, which spares a second search. */
  private double[] auditedAt = {};

  private double[] nextCenter = {};

  PartitionAnchor(CompiledPartition partition, double[] origin) {
    this.partition = partition;
    q = partition.model.lifted().q();
    blocks = new Partition(q, () -> {});
    slice = partition.liftedSlice();
    center = partition.model.lifted().start().clone();
    firstWeights = firstWeights(origin);
    weights = firstWeights.clone();
    blocks.levelUp(weights);
  }

  /** Gives each variable the weight at which a typical slope carries it across its range. */
  private double[] firstWeights(double[] origin) {
    double[] slope = slopeAt(origin);
    double[] nearby = slopeAt(partition.binding.shared.near(origin, DIFFERENCE));
    Arrays.setAll(slope, j -> slope[j] + (nearby[j] - slope[j]) / DIFFERENCE);
    double[] far = center.clone();
    double[] first = center.clone();
    Layout layout = partition.model.lifted().graph().y();
    for (Leaf.Input variable : layout.variables()) {
      int from = layout.offset(variable);
      int to = from + variable.shape().size();
      double steepness = rootMeanSquare(slope, from, to);
      Arrays.fill(first, from, to, steepness > 0 && Double.isFinite(steepness) ? steepness : 1);
    }
    Arrays.setAll(
        far, j -> center[j] + (Double.isFinite(slope[j]) ? FAR * slope[j] / first[j] : 0));
    blocks.project(far);
    Vectors.addScaled(far, -1, center, far);
    for (Leaf.Input variable : layout.variables()) {
      int from = layout.offset(variable);
      int to = from + variable.shape().size();
      double room = rootMeanSquare(far, from, to);
      Arrays.fill(first, from, to, first[from] / (room > 0 && room < 1e-3 * FAR ? room : 1));
    }
    return first;
  }

  private static double rootMeanSquare(double[] values, int from, int to) {
    return Vectors.norm(Arrays.copyOfRange(values, from, to)) / Math.sqrt(to - from);
  }

  private double[] slopeAt(double[] point) {
    double[] slope = new double[center.length];
    slice.moveTo(partition.binding.gather(point));
    slice.gradientY(center, slope);
    return slope;
  }

  int rounds() {
    return rounds;
  }

  /** Goes through the rounds that it has not seen, which the history must have. */
  void follow(AnchorHistory history) {
    while (rounds < history.length()) {
      AnchorHistory.Round round = history.rounds().get(rounds - history.skipped());
      if (!Arrays.equals(round.point(), auditedAt)) {
        audit(round.point());
      }
      Vectors.copy(nextCenter, center);
      auditedAt = new double[0];
      penalty *= round.factor();
      Arrays.setAll(weights, j -> firstWeights[j] / penalty);
      blocks.levelUp(weights);
      rounds++;
    }
  }

  /** Returns the anchored maximiser at a point. */
  double[] respond(double[] point) {
    if (partition.affineInOwn) {
      double[] z = slopeAt(point);
      Arrays.setAll(z, j -> center[j] + z[j] / weights[j]);
      if (Vectors.isFinite(z)) {
        blocks.prox(z, 1, weights);
      }
      return z;
    }
    if (ascent == null) {
      ascent = partition.innerProblem(new Anchored(), center);
    }
    double[] z = center.clone();
    ascent.moveTo(partition.binding.gather(point));
    ascent.ascend(z);
    return z;
  }

  /** Returns the anchored maximum at a point. */
  public Evaluation evaluate(double[] point, boolean mixed) {
    double[] z = respond(point);
    return partition.evaluate(true, point, z, term(z), term(new double[z.length]), mixed);
  }

  /**
   * Compares the anchored maximiser with a best response. If that lies on another hill, and gains
   * more by it than this hill has left, the anchor will move there.
   */
  public Shortfall audit(double[] point) {
    double[] z = respond(point);
    double reached = partition.payoff(true, point, z);
    double squares = 0;
    for (int j = 0; j < z.length; j++) {
      squares += firstWeights[j] * (z[j] - center[j]) * (z[j] - center[j]);
    }
    double[] nearest = partition.climb(point, z);
    double hill = partition.payoff(false, point, nearest);
    double[] best = partition.respond(point, nearest);
    double top = partition.payoff(false, point, best);
    if (top - hill > Math.max(0, hill - reached) + 64 * Math.ulp(top)) {
      System.arraycopy(best, 0, z, 0, best.length);
    }
    nextCenter = Vectors.isFinite(z) ? z : center.clone();
    auditedAt = point;
    return new Shortfall(top - reached, squares);
  }

  private double term(double[] z) {
    double sum = 0;
    for (int j = 0; j < z.length; j++) {
      sum += weights[j] * (z[j] - center[j]) * (z[j] - center[j]);
    }
    return sum / 2;
  }

  /** The lifted form less the term, for an ascent. Its slices are used one at a time. */
  private final class Anchored implements MinimaxOracle {
    @Override
    public Proximable p() {
      return partition.lifted.p();
    }

    @Override
    public Proximable q() {
      return q;
    }

    @Override
    public Slice newSlice() {
      Slice own = partition.lifted.newSlice();
      return new Slice() {
        @Override
        public void moveTo(double[] x) {
          own.moveTo(x);
        }

        @Override
        public double value(double[] z) {
          return own.value(z) - term(z);
        }

        @Override
        public void gradientX(double[] z, double[] out) {
          own.gradientX(z, out);
        }

        @Override
        public void gradientY(double[] z, double[] out) {
          own.gradientY(z, out);
          for (int j = 0; j < out.length; j++) {
            out[j] -= weights[j] * (z[j] - center[j]);
          }
        }
      };
    }
  }
}
