/** Floating-point evaluation of a graph and its gradients. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.tape;

import org.jspecify.annotations.NullMarked;
