package org.minimax4j.solver.internal.method.staged;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.IterativeMethod;
import org.minimax4j.solver.SolverRun;
import org.minimax4j.solver.internal.driver.Algorithm;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.Termination;

/** Runs one algorithm, and if that gives up, another from the pair that it left. */
public final class Relay implements IterativeMethod, Termination {
  private final Run run;
  private final Supplier<Algorithm> first;
  private final Function<Stop, Optional<Algorithm>> successor;
  private @Nullable Algorithm current;
  private @Nullable SolverRun view;
  private boolean handedOver;

  private Relay(Run run, Supplier<Algorithm> first, Function<Stop, Optional<Algorithm>> successor) {
    this.run = run;
    this.first = first;
    this.successor = successor;
  }

  /**
   * Takes what chooses the first algorithm, which runs on the clock, and what chooses a second,
   * given why the first stopped.
   */
  public static Algorithm of(
      Run run, Supplier<Algorithm> first, Function<Stop, Optional<Algorithm>> successor) {
    Relay relay = new Relay(run, first, successor);
    return new Algorithm(relay, relay);
  }

  @Override
  public void begin(SolverRun given) {
    view = given;
    current = first.get();
    relayed(algorithm -> algorithm.method().begin(given));
  }

  @Override
  public void step(SolverRun given) {
    relayed(algorithm -> algorithm.method().step(given));
  }

  @Override
  public void afterStep() {
    relayed(algorithm -> algorithm.termination().afterStep());
  }

  private void relayed(Consumer<Algorithm> work) {
    try {
      work.accept(Objects.requireNonNull(current));
    } catch (Stop.Signal signal) {
      if (handedOver) {
        throw signal;
      }
      handedOver = true;
      current = successor.apply(signal.stop()).orElseThrow(() -> signal);
      run.audited(null);
      current.method().begin(Objects.requireNonNull(view));
    }
  }

  @Override
  public void atLimit() {
    Objects.requireNonNull(current).termination().atLimit();
  }

  @Override
  public double allowedGap() {
    return current == null ? 0 : current.termination().allowedGap();
  }
}
