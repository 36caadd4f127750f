/** What lets long work obey a solve's time limit and cancellation. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.limits;

import org.jspecify.annotations.NullMarked;
