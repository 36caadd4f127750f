package org.minimax4j.dsl.internal.source;

import org.minimax4j.solver.internal.Text;

/** Numbers and text as Java source in ASCII. */
public final class JavaLiterals {
  private JavaLiterals() {}

  /** Returns an expression that has the number's very bits where a {@code double} is expected. */
  public static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY";
    }
    return Double.compare(value, (int) value) == 0
        ? Integer.toString((int) value)
        : Double.toString(value);
  }

  /** Returns a string literal. */
  public static String text(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        literal.append('\\').append(c);
      } else if (c < ' ') {
        // Octal, since the compiler would turn a Unicode escape for a line break into one.
        literal.append(Text.format("\\%03o", (int) c));
      } else if (c > '~') {
        literal.append('\\').append(Text.format("u%04x", (int) c));
      } else {
        literal.append(c);
      }
    }
    return literal.append('"').toString();
  }
}
