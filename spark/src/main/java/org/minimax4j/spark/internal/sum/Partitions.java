package org.minimax4j.spark.internal.sum;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.spark.internal.partition.AnchorHistory;
import org.minimax4j.spark.internal.partition.Question;

/** The partitions that have rows, wherever they are. Safe for concurrent use. */
public interface Partitions {
  /** Asks all of them in one round trip, and returns the answers in the order of the partitions. */
  <R extends Serializable> List<R> ask(Question<R> question, @Nullable AnchorHistory history);

  /** Throws if they have been released. */
  void requireOpen();
}
