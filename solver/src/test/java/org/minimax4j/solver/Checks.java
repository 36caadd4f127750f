package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Assertions that the solver tests share. */
final class Checks {
  private Checks() {}

  /** Asserts agreement to 1e-9, relative. */
  static void assertMatches(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
  }

  static void assertMatches(double[] actual, double... expected) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertMatches(actual[i], expected[i]);
    }
  }

  static void assertEnds(Result result, Status status, String... words) {
    assertThat(result.status()).as("%s", result).isEqualTo(status);
    assertThat(words).allSatisfy(word -> assertThat(result.message()).contains(word));
  }

  /** Asserts a refusal that starts with the argument and its value, and gives a remedy. */
  static void assertRefused(String nameAndValue, ThrowingCallable call) {
    assertThatIllegalArgumentException()
        .isThrownBy(call)
        .withMessageStartingWith(nameAndValue)
        .withMessageContaining("; pass ");
  }

  static List<Step> steps(Trace trace, Step.Kind kind) {
    return trace.steps().stream().filter(step -> step.kind() == kind).toList();
  }
}
