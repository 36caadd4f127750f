/** Keeps dependencies from printing. Not API: anything here may change in any release. */
@NullMarked
package org.minimax4j.dsl.internal.logging;

import org.jspecify.annotations.NullMarked;
