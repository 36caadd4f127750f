/** Many starts of one problem, spread over executors. Not part of the API. */
@NullMarked
package org.minimax4j.spark.internal.search;

import org.jspecify.annotations.NullMarked;
