/**
 * The prox of a sum with balls, planes or norms, through their Lagrange multipliers. Not part of
 * the API.
 */
@NullMarked
package org.minimax4j.dsl.internal.prox.multipliers;

import org.jspecify.annotations.NullMarked;
