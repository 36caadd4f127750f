package org.minimax4j.spark.internal.partition;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Something that the driver asks of every partition.
 *
 * @param <R> the answer
 */
@FunctionalInterface
public interface Question<R extends Serializable> extends Serializable {
  /** Answers for one partition, whose anchor has been brought up to date if there is one. */
  R answer(CompiledPartition partition, @Nullable PartitionAnchor anchor);
}
