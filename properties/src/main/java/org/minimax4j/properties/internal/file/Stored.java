package org.minimax4j.properties.internal.file;

import java.util.Map;

/** The content of a counterexample's file. */
public record Stored(
    String claim,
    long seed,
    String law,
    String equation,
    long iteration,
    double left,
    double right,
    double allowance,
    String context,
    Map<String, double[]> inputs) {}
