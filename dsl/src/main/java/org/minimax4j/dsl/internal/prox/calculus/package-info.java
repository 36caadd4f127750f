/**
 * The rules that add terms up, and the choice of an exact prox for the sum. Not part of the API.
 */
@NullMarked
package org.minimax4j.dsl.internal.prox.calculus;

import org.jspecify.annotations.NullMarked;
