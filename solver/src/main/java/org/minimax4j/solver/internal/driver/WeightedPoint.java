package org.minimax4j.solver.internal.driver;

/** An inner point, and its share in holding x in place. Nothing changes the array. */
public record WeightedPoint(double[] y, double weight) {}
