/** DSL problems and terms rebuilt from numbers, each beside a naive twin. Not public API. */
@NullMarked
package org.minimax4j.properties.internal.random;

import org.jspecify.annotations.NullMarked;
