/** Solves in several stages: one method after another, or one lifted problem after another. */
@NullMarked
package org.minimax4j.solver.internal.method.staged;

import org.jspecify.annotations.NullMarked;
