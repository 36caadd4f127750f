/**
 * Laws of proxes, oracles and solvers, and the search for inputs that break them. Start at {@link
 * org.minimax4j.properties.Falsifier}, or implement a contract such as {@link
 * org.minimax4j.properties.ProxContract}.
 */
@NullMarked
package org.minimax4j.properties;

import org.jspecify.annotations.NullMarked;
