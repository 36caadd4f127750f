/** How a solver that measures only a residual, or nothing, comes to be STATIONARY. */
@NullMarked
package org.minimax4j.solver.internal.stopping;

import org.jspecify.annotations.NullMarked;
