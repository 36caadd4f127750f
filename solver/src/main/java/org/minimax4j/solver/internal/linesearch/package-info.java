/** The line search that Algorithms 1 and 2 share. */
@NullMarked
package org.minimax4j.solver.internal.linesearch;

import org.jspecify.annotations.NullMarked;
