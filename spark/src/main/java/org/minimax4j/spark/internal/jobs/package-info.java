/** Spark's jobs, and what they carry and leave on the executors. Not part of the API. */
@NullMarked
package org.minimax4j.spark.internal.jobs;

import org.jspecify.annotations.NullMarked;
