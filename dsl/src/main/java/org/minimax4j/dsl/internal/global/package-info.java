/** Branch and bound over x, which proves a global minimum of Ψ. */
@NullMarked
package org.minimax4j.dsl.internal.global;

import org.jspecify.annotations.NullMarked;
