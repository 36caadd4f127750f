/** Counterexamples as JSON and as Java source. Not public API. */
@NullMarked
package org.minimax4j.properties.internal.file;

import org.jspecify.annotations.NullMarked;
