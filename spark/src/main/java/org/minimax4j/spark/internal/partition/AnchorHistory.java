package org.minimax4j.spark.internal.partition;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that one run has done to the anchors. The anchors themselves stay on the executors, and one
 * that is lost is rebuilt, bit for bit, by going through this again.
 *
 * @param run tells the runs on one problem apart
 * @param origin the point at which the run began
 * @param skipped the early rounds that are left out, to keep a message short
 */
public record AnchorHistory(long run, double[] origin, int skipped, List<Round> rounds)
    implements Serializable {
  /** The anchor moved to the maximiser at a point, and its penalty rose by a factor. */
  public record Round(double[] point, double factor) implements Serializable {}

  /** Returns the number of rounds so far. */
  public int length() {
    return skipped + rounds.size();
  }

  /** Returns the history after one more round. */
  public AnchorHistory then(double[] point, double factor) {
    return new AnchorHistory(
        run,
        origin,
        skipped,
        Stream.concat(rounds.stream(), Stream.of(new Round(point, factor))).toList());
  }

  /** Returns what an executor needs if it has followed the run. */
  public AnchorHistory latest() {
    int from = Math.max(0, rounds.size() - 1);
    return new AnchorHistory(
        run, origin, skipped + from, List.copyOf(rounds.subList(from, rounds.size())));
  }
}
