/**
 * From expressions to an oracle, by the {@link org.minimax4j.dsl.internal.compile.Passes}. Not part
 * of the API.
 */
@NullMarked
package org.minimax4j.dsl.internal.compile;

import org.jspecify.annotations.NullMarked;
