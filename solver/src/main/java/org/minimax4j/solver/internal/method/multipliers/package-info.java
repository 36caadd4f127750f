/** The proximal method of multipliers, for an F that is concave in y. */
@NullMarked
package org.minimax4j.solver.internal.method.multipliers;

import org.jspecify.annotations.NullMarked;
