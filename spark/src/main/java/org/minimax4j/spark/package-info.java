/** Sums over the rows of an RDD, many starts and many seeds, on Apache Spark. */
@NullMarked
package org.minimax4j.spark;

import org.jspecify.annotations.NullMarked;
