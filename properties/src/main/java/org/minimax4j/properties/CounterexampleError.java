package org.minimax4j.properties;

/** The failure of {@link Falsifier#verify} or of a contract, with the case that caused it. */
public final class CounterexampleError extends AssertionError {
  private static final long serialVersionUID = 1;

  private final transient Counterexample counterexample;

  CounterexampleError(Counterexample counterexample) {
    super(counterexample.toString());
    this.counterexample = counterexample;
  }

  /** Returns the case, to save, draw or replay. It does not survive Java serialization. */
  public Counterexample counterexample() {
    return counterexample;
  }
}
