/** Recognises a bilinear f in a graph, and gives its matrix as an operator. */
@NullMarked
package org.minimax4j.dsl.internal.bilinear;

import org.jspecify.annotations.NullMarked;
