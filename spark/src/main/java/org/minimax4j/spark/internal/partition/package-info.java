/** One partition on its executor, with no word of Spark. Not part of the API. */
@NullMarked
package org.minimax4j.spark.internal.partition;

import org.jspecify.annotations.NullMarked;
