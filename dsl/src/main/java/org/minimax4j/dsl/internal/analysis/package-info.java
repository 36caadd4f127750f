/** What interval arithmetic proves about a whole graph. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.analysis;

import org.jspecify.annotations.NullMarked;
