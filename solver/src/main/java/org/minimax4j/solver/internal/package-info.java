/** Numerical helpers shared by the modules. Not API: anything here may change in any release. */
@NullMarked
package org.minimax4j.solver.internal;

import org.jspecify.annotations.NullMarked;
