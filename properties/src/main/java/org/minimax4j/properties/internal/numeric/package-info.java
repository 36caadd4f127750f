/** Slow, plain numerics that share no code with what they judge. Not public API. */
@NullMarked
package org.minimax4j.properties.internal.numeric;

import org.jspecify.annotations.NullMarked;
