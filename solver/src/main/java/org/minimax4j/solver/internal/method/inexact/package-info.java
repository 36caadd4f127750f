/** Algorithm 2. */
@NullMarked
package org.minimax4j.solver.internal.method.inexact;

import org.jspecify.annotations.NullMarked;
