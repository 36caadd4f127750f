/** Problems whose constants and inner solutions are known in closed form. Not public API. */
@NullMarked
package org.minimax4j.properties.internal.family;

import org.jspecify.annotations.NullMarked;
