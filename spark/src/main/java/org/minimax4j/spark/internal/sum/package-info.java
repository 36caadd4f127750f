/** The driver's oracle of the shared problem plus all partitions. Not part of the API. */
@NullMarked
package org.minimax4j.spark.internal.sum;

import org.jspecify.annotations.NullMarked;
