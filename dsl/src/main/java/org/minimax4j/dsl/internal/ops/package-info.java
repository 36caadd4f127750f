/** The smooth operations, one to a file. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.ops;

import org.jspecify.annotations.NullMarked;
