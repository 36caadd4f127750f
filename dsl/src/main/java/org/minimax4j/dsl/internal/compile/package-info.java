/** Builds expressions and constraints, and checks a declaration. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.compile;

import org.jspecify.annotations.NullMarked;
