package org.minimax4j.spark.internal.sum;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.duality.Tangent;
import org.minimax4j.dsl.internal.reduce.CompiledModel;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.spark.internal.partition.AnchorHistory;
import org.minimax4j.spark.internal.partition.Certificate;
import org.minimax4j.spark.internal.partition.Evaluation;
import org.minimax4j.spark.internal.partition.PartitionAnchor;
import org.minimax4j.spark.internal.partition.Question;
import org.minimax4j.spark.internal.partition.SharedVariables;
import org.minimax4j.spark.internal.partition.Traits;

/**
 * The sum of all partitions as a function of the shared variables. Answers are added in the order
 * of the partitions, and remembered, so that a value and its gradients cost one round trip.
 */
public final class RemoteSum {
  /** The answers that are remembered, and the numbers that they may hold together. */
  private static final int MOST_ANSWERS = 1024;

  private static final int LEAST_ANSWERS = 8;
  private static final long MEMORY = 1 << 22;

  /** The runs whose last anchors are remembered, for their proofs and their results. */
  private static final int MOST_SETTLED = 64;

  /** Reading this many numbers takes an executor about as long as a round trip. */
  private static final long ROUND_TRIP_ENTRIES = 10_000_000;

  /** A larger y makes its mixed derivatives too long a message. */
  private static final int MOST_MIXED = 64;

  private record Key(DoubleBuffer point, boolean smoothed, long run, int rounds) {}

  final CompiledModel model;
  final SharedVariables shared;
  final Traits traits;
  private final Partitions partitions;

  /** Whether an answer says how the gradient changes with y, in which the sum is affine. */
  private final boolean mixed;

  private final Map<Key, Evaluation> answers;
  private final Map<DoubleBuffer, AnchorHistory> settled = recent(MOST_SETTLED);
  private final AtomicLong runs = new AtomicLong();

  /** Kept for good, so that a solve can begin, and run out of time, with no executor at all. */
  private final Evaluation atStart;

  /** Takes partitions that have been compiled, with the sum of their traits. */
  public RemoteSum(Partitions partitions, CompiledModel model, Traits traits) {
    this.partitions = partitions;
    this.model = model;
    shared = SharedVariables.of(model);
    this.traits = traits;
    int m = shared.sizeOfY();
    mixed =
        traits.usesY()
            && traits.affineInY()
            && m <= MOST_MIXED
            && m * traits.entries() <= ROUND_TRIP_ENTRIES;
    long affordable = MEMORY / ((long) shared.size() * (2 + (mixed ? m : 0)));
    answers = recent((int) Math.max(LEAST_ANSWERS, Math.min(MOST_ANSWERS, affordable)));
    atStart = fetch(shared.start(), false, null);
  }

  private static <K, V> Map<K, V> recent(int most) {
    return Collections.synchronizedMap(
        new LinkedHashMap<>(most, 0.75f, true) {
          private static final long serialVersionUID = 1;

          @Override
          protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
            return size() > most;
          }
        });
  }

  /** Joins the leading coordinates of x and y, which may go on with hidden variables. */
  double[] point(double[] x, double[] y) {
    double[] point = shared.start().clone();
    System.arraycopy(x, 0, point, 0, shared.sizeOfX());
    if (traits.usesY()) {
      System.arraycopy(y, 0, point, shared.sizeOfX(), shared.sizeOfY());
    }
    return point;
  }

  /**
   * Returns the sum at a pair, less the anchors of a history if there is one. Where the sum is
   * affine in y, one answer serves every y at that x.
   *
   * @param slopeInX whether the gradient in x has to be right
   */
  Evaluation at(double[] x, double[] y, @Nullable AnchorHistory history, boolean slopeInX) {
    double[] point = point(x, y);
    if (!traits.usesY() || !traits.affineInY() || (slopeInX && !mixed)) {
      return recall(point, history);
    }
    double[] base = shared.start().clone();
    System.arraycopy(x, 0, base, 0, shared.sizeOfX());
    Evaluation known = recall(base, history);
    double value = known.value();
    double[] gradient = known.gradient().clone();
    for (int i = shared.sizeOfX(); i < point.length; i++) {
      double move = point[i] - base[i];
      value += move * known.gradient()[i];
      for (int k = 0; slopeInX && k < shared.sizeOfX(); k++) {
        gradient[k] += move * known.mixed()[i - shared.sizeOfX()][k];
      }
    }
    return new Evaluation(
        value, gradient, known.mixed(), known.anchor(), known.width(), known.fault());
  }

  private Evaluation recall(double[] point, @Nullable AnchorHistory history) {
    partitions.requireOpen();
    boolean smoothed = history != null;
    // Only a local search gains from the anchors that a run left here.
    AnchorHistory used =
        smoothed || traits.own() != InnerStructure.GENERAL ? history : settledAt(point);
    if (used == null && Arrays.equals(point, shared.start())) {
      return atStart;
    }
    Key key =
        new Key(
            DoubleBuffer.wrap(point),
            smoothed,
            used == null ? 0 : used.run(),
            used == null ? 0 : used.length());
    Evaluation answer = answers.get(key);
    if (answer == null) {
      answer = fetch(point, smoothed, used);
      answers.put(key, answer);
    }
    return answer;
  }

  private Evaluation fetch(double[] point, boolean smoothed, @Nullable AnchorHistory history) {
    boolean all = mixed;
    return total(
        (partition, anchor) ->
            smoothed && anchor != null
                ? anchor.evaluate(point, all)
                : partition.evaluate(point, anchor, all),
        history,
        Evaluation::plus);
  }

  private <R extends Serializable> R total(
      Question<R> question, @Nullable AnchorHistory history, BinaryOperator<R> sum) {
    return partitions.ask(question, history).stream().reduce(sum).orElseThrow();
  }

  /** Returns the history of a run that begins at a pair. */
  AnchorHistory begin(double[] x, double[] y) {
    return new AnchorHistory(runs.incrementAndGet(), point(x, y), 0, List.of());
  }

  /** Compares the anchored maximisers with best responses, and remembers the anchors of this x. */
  PartitionAnchor.Shortfall audit(double[] x, double[] y, AnchorHistory history) {
    double[] point = point(x, y);
    PartitionAnchor.Shortfall shortfall =
        total(
            (partition, anchor) ->
                anchor == null ? new PartitionAnchor.Shortfall(0, 0) : anchor.audit(point),
            history,
            PartitionAnchor.Shortfall::plus);
    settled.put(outer(x), history);
    return shortfall;
  }

  private DoubleBuffer outer(double[] x) {
    return DoubleBuffer.wrap(Arrays.copyOf(x, shared.sizeOfX()));
  }

  /** Returns the anchors with which a run was last audited at this x, if one was. */
  @Nullable AnchorHistory settledAt(double[] x) {
    return settled.get(outer(x));
  }

  /** Bounds the sum from above. */
  Certificate above(double[] x, double[] y) {
    double[] point = point(x, y);
    return total(
        (partition, anchor) -> partition.proofs().above(point, anchor),
        settledAt(x),
        Certificate::plus);
  }

  /** Returns a tangent in x that is below the sum. */
  Tangent below(double[] x, double[] y) {
    double[] point = point(x, y);
    return total(
            (partition, anchor) -> partition.proofs().below(point, anchor),
            settledAt(x),
            Certificate::plus)
        .tangent(shared.sizeOfX());
  }

  /** Returns each partition's best response in its own variable of this name. */
  public List<double[]> responses(String name, double[] x, double[] y) {
    double[] point = point(x, y);
    return partitions.ask(
        (partition, anchor) -> partition.response(name, point, anchor), settledAt(x));
  }
}
