/** What a convex term and a prox are, and their working memory. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.prox.core;

import org.jspecify.annotations.NullMarked;
