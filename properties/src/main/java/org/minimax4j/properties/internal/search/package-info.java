/** The search for a counterexample, its shrinking, and the replay of a folder. Not public API. */
@NullMarked
package org.minimax4j.properties.internal.search;

import org.jspecify.annotations.NullMarked;
