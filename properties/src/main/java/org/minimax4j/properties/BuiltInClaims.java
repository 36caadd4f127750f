package org.minimax4j.properties;

import java.util.List;
import java.util.Optional;

/**
 * The claims that involve no user's code, so that a file replays by name alone. Saved files depend
 * on these names and on what each input means.
 */
final class BuiltInClaims {
  private BuiltInClaims() {}

  static List<Claim> all() {
    return List.of(
        ProxLaws.ofTerms(),
        OracleLaws.ofRandomProblems(),
        OracleLaws.ofHadamard(),
        LandscapeLaws.ofKnownProblems(),
        LandscapeLaws.ofHadamard(),
        SolverLaws.ofProximalGradient(),
        SolverLaws.ofProximalGradientFromAnyStart(),
        SolverLaws.ofProximalGradientWithUnderstatedSmoothness(),
        SolverLaws.ofInexactProximalGradient());
  }

  static Optional<Claim> named(String name) {
    return all().stream().filter(claim -> claim.name().equals(name)).findFirst();
  }
}
