package org.minimax4j.properties.internal.search;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.FixedSeedMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;
import org.minimax4j.properties.Falsifier;

/**
 * Makes a contract's property one search, with jqwik's seed and in proportion to its tries. jqwik
 * does not publish its configured tries, so it first runs them all empty, and they are counted.
 */
public final class ContractHook implements AroundPropertyHook, AroundTryHook {
  private static final Set<String> PROPERTIES =
      Set.of("obeysTheProxLaws", "obeysTheOracleLaws", "hasExactProxes", "obeysTheSolverLaws");
  private static final int DEFAULT_TRIES = 1_000;

  /** Fewer cases may miss a situation that the claim has to cover. */
  private static final int LEAST_CASES = 20;

  private static final ThreadLocal<Integer> TRIES = ThreadLocal.withInitial(() -> DEFAULT_TRIES);

  /** Returns a search that samples this many cases at jqwik's default of 1,000 tries. */
  public static Falsifier falsifier(long seed, int cases) {
    double scaled = (double) cases * TRIES.get() / DEFAULT_TRIES;
    return Falsifier.seeded(seed).tries((int) Math.max(LEAST_CASES, scaled));
  }

  @Override
  public boolean appliesTo(Optional<AnnotatedElement> element) {
    return element.orElse(null) instanceof Method method
        && PROPERTIES.contains(method.getName())
        && List.of(method.getParameterTypes()).equals(List.of(long.class));
  }

  @Override
  public TryExecutionResult aroundTry(
      TryLifecycleContext context, TryExecutor aTry, List<Object> parameters) {
    return TryExecutionResult.satisfied();
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    if (context.attributes().seed().isEmpty()) {
      context.attributes().setSeed(Long.toString(Long.getLong("minimax4j.seed", 1)));
      context.attributes().setWhenFixedSeed(FixedSeedMode.ALLOW);
    }
    PropertyExecutionResult counted = property.execute();
    if (counted.status() != PropertyExecutionResult.Status.SUCCESSFUL) {
      return counted;
    }
    TRIES.set(counted.countTries());
    try {
      context.targetMethod().setAccessible(true);
      context
          .targetMethod()
          .invoke(context.testInstance(), Long.parseLong(counted.seed().orElseThrow()));
      return counted;
    } catch (InvocationTargetException thrown) {
      throw Objects.requireNonNull(thrown.getCause());
    } finally {
      TRIES.remove();
    }
  }
}
