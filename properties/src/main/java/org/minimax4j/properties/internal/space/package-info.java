/** Sampling, perturbing and shrinking named arrays. Not public API. */
@NullMarked
package org.minimax4j.properties.internal.space;

import org.jspecify.annotations.NullMarked;
