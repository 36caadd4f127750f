/**
 * Declares minimax problems as formulas, and compiles them for the solvers.
 *
 * <p>Start at {@link org.minimax4j.dsl.Minimax}, with the functions of {@link
 * org.minimax4j.dsl.Terms}. Every type here is immutable and thread-safe, and copies the arrays
 * that it is given. Bad input is refused with an {@link java.lang.IllegalArgumentException}.
 */
@NullMarked
package org.minimax4j.dsl;

import org.jspecify.annotations.NullMarked;
