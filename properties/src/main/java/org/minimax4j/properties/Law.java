package org.minimax4j.properties;

import org.minimax4j.solver.internal.Require;

/**
 * An inequality that a claim checks.
 *
 * @param name how failures, reports and files refer to it
 * @param equation its place in the paper, such as {@code "(55)"}; empty if it has none
 */
public record Law(String name, String equation) {
  /** Checks that neither part is null. */
  public Law {
    Require.present("name", name);
    Require.present("equation", equation);
  }

  /** Returns a law that is not one of the paper's. */
  public static Law named(String name) {
    return new Law(name, "");
  }

  @Override
  public String toString() {
    return equation.isEmpty()
        ? name
        : name + (equation.startsWith("(") ? " " + equation : " (" + equation + ")");
  }
}
