/** Second-order Taylor models: bounds on a function over a box that are off by its width cubed. */
@NullMarked
package org.minimax4j.dsl.internal.taylor;

import org.jspecify.annotations.NullMarked;
