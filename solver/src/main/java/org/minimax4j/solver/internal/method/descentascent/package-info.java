/** Descent-ascent with fixed step sizes. */
@NullMarked
package org.minimax4j.solver.internal.method.descentascent;

import org.jspecify.annotations.NullMarked;
