/** The convex conjugate of each term, as a term. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.prox.conjugates;

import org.jspecify.annotations.NullMarked;
