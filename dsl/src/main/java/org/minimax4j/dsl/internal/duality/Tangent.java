package org.minimax4j.dsl.internal.duality;

import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;

/**
 * What is proven at one x of a convex function that is added to f from outside its graph.
 *
 * @param slope encloses the gradient in the leading coordinates; the function has no others
 * @param moduli a diagonal below the Hessian in those coordinates
 * @param floor a number below the function, or -∞
 */
public record Tangent(Interval value, IntervalVector slope, double[] moduli, double floor) {}
