/** The public calls that declared a problem, written back as Java or as LaTeX. */
@NullMarked
package org.minimax4j.dsl.internal.source;

import org.jspecify.annotations.NullMarked;
