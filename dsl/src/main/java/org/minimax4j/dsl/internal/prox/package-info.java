/** Convex terms with an exact prox, and the rules that add them up. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.prox;

import org.jspecify.annotations.NullMarked;
