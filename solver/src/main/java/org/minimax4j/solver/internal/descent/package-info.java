/** The variable-metric bundle descent and its test of stationarity, which all solvers share. */
@NullMarked
package org.minimax4j.solver.internal.descent;

import org.jspecify.annotations.NullMarked;
