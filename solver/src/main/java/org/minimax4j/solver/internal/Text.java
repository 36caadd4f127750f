package org.minimax4j.solver.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;

/** Formats numbers and messages the same way in every locale. */
public final class Text {
  private static final MathContext DIGITS = new MathContext(10);
  private static final int ENTRIES_SHOWN = 4;

  private Text() {}

  /** As {@link String#format}, in the root locale. */
  public static String format(String pattern, Object... arguments) {
    return new java.util.Formatter(Locale.ROOT).format(pattern, arguments).toString();
  }

  /** Returns at most ten significant digits, with no trailing zeros. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e10
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }

  /** Returns the first few entries of an array. */
  public static String numbers(double[] values) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    Arrays.stream(values).limit(ENTRIES_SHOWN).forEach(value -> text.add(number(value)));
    if (values.length > ENTRIES_SHOWN) {
      text.add("... " + (values.length - ENTRIES_SHOWN) + " more");
    }
    return text.toString();
  }
}
