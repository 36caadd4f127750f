package org.minimax4j.solver.internal.descent;

/** Counts the iterations for which a descent has got nowhere. */
final class Stagnation {
  private double lowestValue = Double.POSITIVE_INFINITY;
  private double leastPromise = Double.POSITIVE_INFINITY;
  private double mostPromise;
  private double halvedFrom = Double.POSITIVE_INFINITY;
  private int idle;
  private int sinceHalving;

  /**
   * Notes an iteration, and returns whether Ψ fell. A promise that grows is progress too: the
   * metric is then finding a flat direction.
   */
  boolean note(double value, double promise, double noise) {
    boolean fell = value < lowestValue - noise;
    if (fell || value > lowestValue + 1e3 * noise) {
      lowestValue = value;
      leastPromise = Double.POSITIVE_INFINITY;
      mostPromise = 0;
    }
    idle = promise < 0.9 * leastPromise || promise > 4 * mostPromise ? 0 : idle + 1;
    if (idle == 0) {
      leastPromise = Math.min(leastPromise, promise);
      mostPromise = Math.max(mostPromise, promise);
    }
    sinceHalving = promise < halvedFrom / 2 || promise > 1e3 * halvedFrom ? 0 : sinceHalving + 1;
    halvedFrom = sinceHalving == 0 ? promise : halvedFrom;
    return fell;
  }

  /** Returns the iterations in which neither Ψ nor the promised fall has moved. */
  int idle() {
    return idle;
  }

  /** Returns the iterations since the promised fall last halved. */
  int sinceHalving() {
    return sinceHalving;
  }

  /** Begins the count again. */
  void reset() {
    lowestValue = Double.POSITIVE_INFINITY;
    halvedFrom = Double.POSITIVE_INFINITY;
    idle = 0;
    sinceHalving = 0;
  }
}
