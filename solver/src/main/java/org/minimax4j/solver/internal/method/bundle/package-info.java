/** The proximal bundle method. */
@NullMarked
package org.minimax4j.solver.internal.method.bundle;

import org.jspecify.annotations.NullMarked;
