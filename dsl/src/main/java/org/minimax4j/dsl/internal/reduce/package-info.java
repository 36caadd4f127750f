/**
 * From a declaration to an oracle, by the {@link org.minimax4j.dsl.internal.reduce.Passes}, and
 * from a solver's answer back to the user's terms. Not part of the API.
 */
@NullMarked
package org.minimax4j.dsl.internal.reduce;

import org.jspecify.annotations.NullMarked;
