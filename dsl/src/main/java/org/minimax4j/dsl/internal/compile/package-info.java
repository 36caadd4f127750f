/** From expressions to an oracle: shapes, the sorting of terms, and checks. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.compile;

import org.jspecify.annotations.NullMarked;
