package org.minimax4j.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Driver;

/**
 * The limits and listeners that every solver takes.
 *
 * @param <B> the builder's own type
 */
public abstract class SolverBuilder<B extends SolverBuilder<B>> {
  private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

  private final List<Listener> listeners = new ArrayList<>();
  private int iterations = 10_000;
  private long nanos = Long.MAX_VALUE;

  SolverBuilder() {}

  abstract B self();

  /** Sets the most outer iterations of each start. The default is 10,000. */
  public final B iterations(int iterations) {
    this.iterations = Require.atLeast("iterations", iterations, 0);
    return self();
  }

  /** Sets the longest that a whole solve may take. By default there is no limit. */
  public final B timeLimit(Duration timeLimit) {
    if (Require.present("timeLimit", timeLimit).isNegative()) {
      throw Require.refuse("timeLimit", timeLimit, "a duration that is not negative");
    }
    nanos = timeLimit.compareTo(FOREVER) < 0 ? timeLimit.toNanos() : Long.MAX_VALUE;
    return self();
  }

  /** Adds a listener, such as a {@link Trace} or {@link Progress}. */
  public final B listener(Listener listener) {
    listeners.add(Require.present("listener", listener));
    return self();
  }

  /** Returns the solver. Later changes to this builder do not affect it. */
  public abstract MinimaxSolver build();

  final Driver driver() {
    return new Driver(iterations, nanos, List.copyOf(listeners));
  }
}
