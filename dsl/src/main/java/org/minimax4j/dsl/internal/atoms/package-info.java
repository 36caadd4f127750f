/** The atoms as operations of the graph, with subgradients and enclosures. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.atoms;

import org.jspecify.annotations.NullMarked;
