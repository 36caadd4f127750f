/** What other modules of the library may see of the public types. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.access;

import org.jspecify.annotations.NullMarked;
