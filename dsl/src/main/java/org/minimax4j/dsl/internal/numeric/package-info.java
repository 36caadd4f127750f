/** Small tools that several packages share. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.numeric;

import org.jspecify.annotations.NullMarked;
