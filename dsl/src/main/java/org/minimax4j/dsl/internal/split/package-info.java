/** Recognises an inner problem that splits by row, and evaluates its rows. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.split;

import org.jspecify.annotations.NullMarked;
