package org.minimax4j.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.minimax4j.solver.Checks.assertMatches;
import static org.minimax4j.solver.Checks.assertRefused;

import org.junit.jupiter.api.Test;

class MagnitudeTest {
  private static final Magnitude ZERO = Magnitude.of(0);
  private static final Magnitude HUGE = Magnitude.of(1e200).pow(2);
  private static final Magnitude TINY = Magnitude.of(1e-200).pow(2);

  @Test
  void isExactWithinTheRangeOfADouble() {
    assertThat(Magnitude.of(3).times(7).plus(4).over(Magnitude.of(5)).pow(2).doubleValue())
        .isEqualTo(25);
    assertThat(Magnitude.of(Double.MAX_VALUE).times(1).doubleValue()).isEqualTo(Double.MAX_VALUE);
    assertThat(Magnitude.of(Double.MIN_NORMAL).times(1).doubleValue()).isEqualTo(Double.MIN_NORMAL);
    assertThat(Magnitude.of(Math.PI).ceil().doubleValue()).isEqualTo(4);
  }

  @Test
  void comesBackFromBeyondThatRange() {
    assertMatches(HUGE.times(TINY).doubleValue(), 1);
    assertMatches(HUGE.plus(HUGE.times(3)).over(HUGE).doubleValue(), 4);
    assertMatches(TINY.pow(-0.25).doubleValue(), 1e100);
    assertMatches(HUGE.positiveLog().doubleValue(), 400 * Math.log(10));
    assertThat(HUGE.ceil()).isEqualTo(HUGE);
    assertThat(TINY.ceil().doubleValue()).isEqualTo(1);
  }

  @Test
  void zeroIsANumberLikeAnyOther() {
    assertThat(ZERO.ceil()).isEqualTo(ZERO);
    assertThat(ZERO.plus(ZERO)).isEqualTo(ZERO);
    assertThat(ZERO.times(HUGE)).isEqualTo(ZERO);
    assertThat(Magnitude.of(-0.0)).isEqualTo(ZERO).hasToString("0");
    assertThat(ZERO.plus(3).doubleValue()).isEqualTo(3);
    assertThat(Magnitude.of(3).plus(0).doubleValue()).isEqualTo(3);
  }

  @Test
  void ordersNumbersThatRoundToTheSameDouble() {
    assertThat(HUGE).isLessThan(HUGE.times(2)).isGreaterThan(TINY).isNotEqualTo("1e400");
    assertThat(TINY).isGreaterThan(ZERO).isNotEqualTo(ZERO);
    assertThat(Magnitude.of(1e300)).isLessThan(Magnitude.of(Math.nextUp(1e300)));
    assertThat(HUGE.min(TINY)).isEqualTo(TINY).isEqualTo(TINY.min(HUGE));
    assertThat(HUGE.max(TINY)).isEqualTo(HUGE).isEqualTo(TINY.max(HUGE));
    assertThat(HUGE).hasSameHashCodeAs(Magnitude.of(1e200).pow(2)).doesNotHaveSameHashCodeAs(TINY);
  }

  @Test
  void printsInScientificNotation() {
    assertThat(Magnitude.of(15342)).hasToString("15342");
    assertThat(HUGE.times(2.5)).hasToString("2.5000e400");
    assertThat(TINY.times(2.5)).hasToString("2.5000e-400");
    assertThat(HUGE.times(9.999999)).hasToString("1.0000e401");
  }

  @Test
  void refusesANegativeNumber() {
    assertRefused("value is -1.0", () -> Magnitude.of(-1));
  }
}
