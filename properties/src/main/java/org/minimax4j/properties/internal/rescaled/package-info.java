/** Convex problems with known answers, written in other units. Not part of the API. */
@NullMarked
package org.minimax4j.properties.internal.rescaled;

import org.jspecify.annotations.NullMarked;
