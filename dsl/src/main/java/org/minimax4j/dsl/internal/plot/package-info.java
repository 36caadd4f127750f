/** The charts behind {@code Plots}. Not API: anything here may change in any release. */
@NullMarked
package org.minimax4j.dsl.internal.plot;

import org.jspecify.annotations.NullMarked;
