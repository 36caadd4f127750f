package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.properties.internal.cases.ProxCase;
import org.minimax4j.solver.Proximable;

class ProxLawsTest {
  static Stream<Claim> textbook() {
    return Stream.of(1, 2, 7)
        .flatMap(
            n ->
                TextbookProxes.all(n).entrySet().stream()
                    .map(e -> ProxLaws.of(e.getValue()).named(e.getKey() + ", n = " + n)));
  }

  @ParameterizedTest
  @MethodSource("textbook")
  void noLawFiresOnACorrectProx(Claim claim) {
    assertThat(Effort.verify(claim.covering(ProxCase.ZERO), 60).laws()).hasSize(8);
  }

  @Test
  void aFunctionOfNothingPasses() {
    assertThat(Falsifier.seeded(1).tries(20).search(ProxLaws.of(Proximable.zero(0)))).isEmpty();
  }

  @Test
  void aLongVectorShrinksToOneEntry() {
    Proximable wrong =
        TextbookProxes.separable(500, Math::abs, (v, t) -> TextbookProxes.soft(v, 2 * t));
    Counterexample found = Falsifier.seeded(1).search(ProxLaws.of(wrong)).orElseThrow();
    assertThat(Arrays.stream(found.inputs().array("v")).filter(e -> e != 0)).hasSize(1);
  }
}
