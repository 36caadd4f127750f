package org.minimax4j.properties;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.minimax4j.properties.internal.search.ContractHook;
import org.minimax4j.solver.Proximable;

/** Implement this in a test class to run all {@link ProxLaws} on a function of your own. */
@AddLifecycleHook(value = ContractHook.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public interface ProxContract {
  /** Returns the function to test. */
  Proximable proximable();

  /** Searches with jqwik's seed, and three cases for each of its tries. */
  @Property
  default void obeysTheProxLaws(@ForAll long seed) {
    ContractHook.falsifier(seed, 3_000).verify(ProxLaws.of(proximable()));
  }
}
