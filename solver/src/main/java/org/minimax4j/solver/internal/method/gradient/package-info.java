/** Algorithm 1. */
@NullMarked
package org.minimax4j.solver.internal.method.gradient;

import org.jspecify.annotations.NullMarked;
