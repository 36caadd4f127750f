package org.minimax4j.properties;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.minimax4j.properties.internal.search.ContractHook;
import org.minimax4j.solver.MinimaxOracle;

/** Implement this in a test class to run {@link OracleLaws} and {@link ProxLaws} on an oracle. */
@AddLifecycleHook(value = ContractHook.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public interface OracleContract {
  /** Returns the oracle to test, such as {@code problem.oracle()}. */
  MinimaxOracle oracle();

  /** Searches the oracle laws with jqwik's seed, and two cases for five of its tries. */
  @Property
  default void obeysTheOracleLaws(@ForAll long seed) {
    ContractHook.falsifier(seed, 400).verify(OracleLaws.of(oracle()));
  }

  /** Searches the prox laws of p and of q. */
  @Property
  default void hasExactProxes(@ForAll long seed) {
    MinimaxOracle oracle = oracle();
    ContractHook.falsifier(seed, 400).verify(ProxLaws.of(oracle.p()).named("prox of p"));
    ContractHook.falsifier(seed, 400).verify(ProxLaws.of(oracle.q()).named("prox of q"));
  }
}
