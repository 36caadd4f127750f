/** What an oracle may report of its problem beyond values and gradients. */
@NullMarked
package org.minimax4j.solver.internal.structure;

import org.jspecify.annotations.NullMarked;
