/** The convex penalties, one to a file. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.prox.functions;

import org.jspecify.annotations.NullMarked;
