/** Lower bounds on the optimum of a problem that is convex in x. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.duality;

import org.jspecify.annotations.NullMarked;
