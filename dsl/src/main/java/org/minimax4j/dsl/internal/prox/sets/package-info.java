/** The convex sets, one to a file. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.prox.sets;

import org.jspecify.annotations.NullMarked;
