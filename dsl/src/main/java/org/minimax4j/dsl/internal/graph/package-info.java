/** The expression graph, and what an operation on it must be able to do. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.graph;

import org.jspecify.annotations.NullMarked;
