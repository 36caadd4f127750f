package org.minimax4j.properties;

import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.minimax4j.solver.MinimaxOracle;

/** Implement this in a test class to run {@link OracleLaws} and {@link ProxLaws} on an oracle. */
public interface OracleContract {
  /** Returns the oracle to test, such as {@code problem.oracle()}. */
  MinimaxOracle oracle();

  /** Searches the oracle laws from each of a few fixed seeds. */
  @Property(tries = 2, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  default void obeysTheOracleLaws(@ForAll long seed) {
    Falsifier.seeded(seed).tries(200).verify(OracleLaws.of(oracle()));
  }

  /** Searches the prox laws of p and of q. */
  @Property(tries = 2, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  default void hasExactProxes(@ForAll long seed) {
    MinimaxOracle oracle = oracle();
    Falsifier.seeded(seed).tries(200).verify(ProxLaws.of(oracle.p()).named("prox of p"));
    Falsifier.seeded(seed).tries(200).verify(ProxLaws.of(oracle.q()).named("prox of q"));
  }
}
