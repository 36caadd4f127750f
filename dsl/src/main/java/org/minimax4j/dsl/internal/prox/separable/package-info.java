/** Sums of functions of one coordinate each. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.prox.separable;

import org.jspecify.annotations.NullMarked;
