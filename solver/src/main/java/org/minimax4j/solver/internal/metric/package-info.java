/** Quadratic models of curvature, and the prox of a convex term in each. */
@NullMarked
package org.minimax4j.solver.internal.metric;

import org.jspecify.annotations.NullMarked;
