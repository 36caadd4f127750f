/** What the built-in claims draw, and how each checks one case. Not public API. */
@NullMarked
package org.minimax4j.properties.internal.cases;

import org.jspecify.annotations.NullMarked;
