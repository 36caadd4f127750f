package org.minimax4j.properties;

import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.minimax4j.solver.Proximable;

/** Implement this in a test class to run all {@link ProxLaws} on a function of your own. */
public interface ProxContract {
  /** Returns the function to test. */
  Proximable proximable();

  /** Searches from each of a few fixed seeds. The search does its own shrinking. */
  @Property(tries = 3, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  default void obeysTheProxLaws(@ForAll long seed) {
    Falsifier.seeded(seed).verify(ProxLaws.of(proximable()));
  }
}
