/** The steps of reading a CSV file. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.data;

import org.jspecify.annotations.NullMarked;
