package org.minimax4j.dsl.internal.global;

/**
 * What picks one inequality in x out of infinitely many. Nothing changes the array.
 *
 * @param condition the number of the {@link Condition}; 0 is the objective
 * @param data an inner point, or the normal of a plane that supports a set
 * @param offset the place of that plane
 */
record Witness(int condition, double[] data, double offset) {}
