/** The search of an inner problem that splits by row. Not part of the API. */
@NullMarked
package org.minimax4j.solver.internal.rowwise;

import org.jspecify.annotations.NullMarked;
