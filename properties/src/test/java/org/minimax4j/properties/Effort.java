package org.minimax4j.properties;

/** How hard the tests of correct code search: briefly, or as the {@code deep} profile says. */
final class Effort {
  private static final int FACTOR = Integer.getInteger("minimax4j.effort", 1);
  private static final long SEED = Long.getLong("minimax4j.seed", 1);

  private Effort() {}

  static boolean isDeep() {
    return FACTOR > 1;
  }

  /** Verifies a claim, and in a deep run prints how close each law came. */
  static Report verify(Claim claim, int tries) {
    Report report = Falsifier.seeded(SEED).tries(tries * FACTOR).verify(claim);
    if (isDeep()) {
      System.out.println(report);
    }
    return report;
  }
}
