/**
 * Methods for {@code min_x max_y f(x, y) + p(x) - q(y)}, and the oracle interfaces they work on.
 *
 * <p>Equation, algorithm and theorem numbers refer to Z. Lu and X. Wang, "A first-order method for
 * nonconvex–nonconcave minimax problems under a local Kurdyka–Łojasiewicz condition", arXiv
 * 2507.01932, version 1. As there, {@code F = f - q}, {@code F*(x) = max_y F(x, y)} and {@code Ψ =
 * F* + p}.
 */
@NullMarked
package org.minimax4j.solver;

import org.jspecify.annotations.NullMarked;
