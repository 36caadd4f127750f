/** Problems drawn from a class, such as the smooth convex functions. */
@NullMarked
package org.minimax4j.properties.internal.classes;

import org.jspecify.annotations.NullMarked;
