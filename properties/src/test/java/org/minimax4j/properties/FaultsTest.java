package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The suite can fail: each fault is caught by a fitting law, from ten seeds out of ten. */
class FaultsTest {
  static Stream<Fault> faults() {
    return Stream.of(BrokenProxes.all(), BrokenOracles.all(), BrokenSolvers.all())
        .flatMap(List::stream);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void isCaughtFromEverySeed(Fault fault) {
    for (long seed = 0; seed < 10; seed++) {
      Report report = Falsifier.seeded(seed).report(fault.claim());
      assertThat(report.counterexample()).as("%s: %s", fault, report).isPresent();
      Counterexample found = report.counterexample().orElseThrow();
      assertThat(found.check().law().name()).as("%s: %s", fault, found).isIn(fault.laws());
      assertThat(found.replay().map(Check::law)).contains(found.check().law());
    }
  }
}
