/** Finds what a graph does row by row, and evaluates it in bands. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.rows;

import org.jspecify.annotations.NullMarked;
