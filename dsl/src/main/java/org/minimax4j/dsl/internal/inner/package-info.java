/** Global maximisation over y, and proven upper bounds on Ψ. Not part of the API. */
@NullMarked
package org.minimax4j.dsl.internal.inner;

import org.jspecify.annotations.NullMarked;
