package org.minimax4j.properties;

/**
 * The worst case that {@link Falsifier#maximize} found. The true maximum may be larger.
 *
 * @param inputs the shrunk case
 * @param value the measure there
 */
public record Maximum(Inputs inputs, double value) {}
