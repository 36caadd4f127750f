/** Linear maps, and the storage and BLAS calls behind them. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.linear;

import org.jspecify.annotations.NullMarked;
