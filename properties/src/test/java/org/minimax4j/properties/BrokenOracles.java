package org.minimax4j.properties;

import java.util.List;
import org.minimax4j.properties.Wave.Slip;

/** Oracles that are wrong on purpose. */
final class BrokenOracles {
  private BrokenOracles() {}

  static List<Fault> all() {
    return List.of(
        wave(Slip.GRADIENT_X_OFF_BY_1E_6, "gradient in x"),
        wave(Slip.GRADIENT_Y_NEGATED, "gradient in y"),
        wave(Slip.GRADIENT_WRONG_ONLY_AT_0, "gradient in x", "smoothness constant"),
        wave(Slip.ADDS_TO_OUT, "no hidden state"),
        wave(Slip.CACHES_BY_IDENTITY, "no hidden state"),
        wave(Slip.DAMAGES_Y, "arguments unchanged"),
        wave(Slip.LIPSCHITZ_SHORT_BY_1_PERCENT, "Lipschitz constant"),
        wave(Slip.SMOOTHNESS_SHORT_BY_1_PERCENT, "smoothness constant"),
        wave(Slip.UPPER_BOUND_OF_A_LOWER_PEAK, "upper bound against samples"));
  }

  private static Fault wave(Slip slip, String... laws) {
    return Fault.of("oracle: " + slip, OracleLaws.of(new Wave(slip)), laws);
  }
}
