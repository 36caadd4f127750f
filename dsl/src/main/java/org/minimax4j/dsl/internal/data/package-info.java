/** Labelled rows for the examples that learn from data. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.data;

import org.jspecify.annotations.NullMarked;
