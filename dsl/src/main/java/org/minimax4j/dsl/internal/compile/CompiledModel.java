package org.minimax4j.dsl.internal.compile;

/** What the passes make of a model: its oracle, and a feasible start that must not be changed. */
public record CompiledModel(Model model, CompiledOracle oracle, double[] startX, double[] startY) {}
