/** Limited-memory BFGS on the best responses of many rows. Not part of the API. */
@NullMarked
package org.minimax4j.solver.internal.method.responses;

import org.jspecify.annotations.NullMarked;
