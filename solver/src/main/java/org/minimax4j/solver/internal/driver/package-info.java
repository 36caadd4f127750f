/** The loop, limits, counts, listeners and audit that every method runs on. */
@NullMarked
package org.minimax4j.solver.internal.driver;

import org.jspecify.annotations.NullMarked;
