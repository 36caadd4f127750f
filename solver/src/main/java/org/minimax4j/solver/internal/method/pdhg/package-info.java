/** Restarted Halpern PDHG with reflection, for a bilinear coupling. */
@NullMarked
package org.minimax4j.solver.internal.method.pdhg;

import org.jspecify.annotations.NullMarked;
