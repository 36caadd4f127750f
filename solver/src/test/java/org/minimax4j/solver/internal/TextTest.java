package org.minimax4j.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "100, 100",
    "0.01, 0.01",
    "-0.30000000000000004, -0.3",
    "1e-9, 1e-9",
    "3.14159265358979, 3.141592654",
    "2.5e20, 2.5e20",
    "NaN, NaN",
    "-Infinity, -Infinity"
  })
  void printsTenDigitsAtMost(double value, String text) {
    assertThat(Text.number(value)).isEqualTo(text);
  }

  @Test
  void shortensALongArray() {
    assertThat(Text.numbers(new double[] {1, 2, 3, 4})).isEqualTo("[1, 2, 3, 4]");
    assertThat(Text.numbers(new double[] {1, 2, 3, 4, 5, 6})).isEqualTo("[1, 2, 3, 4, ... 2 more]");
  }
}
